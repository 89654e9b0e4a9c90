namespace OtGof.Inference;

/// <summary>A test to run beside the optimal-transport test. One instance serves all threads.</summary>
public interface IRivalTest
{
    /// <summary>The name in study files and on the command line.</summary>
    string Name { get; }

    /// <summary>
    /// Null when the test gives its own p-value. Otherwise a fully given model, such as "normal(mean=0, cov=1)":
    /// the statistic is simulated under it, and large values reject.
    /// </summary>
    string? SimulateUnder => null;

    /// <summary>
    /// The null hypothesis, spelled as a model: "normal" for a test of normality. Results are labelled with it, and a calibration
    /// simulates under it. A test that states none is held to the study's null.
    /// </summary>
    string? Null => SimulateUnder;

    /// <summary>Whether no affine map of the data changes the result. A test of "normal" can then be calibrated exactly.</summary>
    bool IsAffineInvariant => false;

    /// <summary>Why the test does not apply to samples of this size, or null when it does.</summary>
    string? ReasonToSkip(int rows, int dimension) => null;

    /// <summary>The statistic, and its p-value unless <see cref="SimulateUnder"/> is given.</summary>
    /// <exception cref="InputException">The test cannot be computed on this data.</exception>
    (double Statistic, double? PValue) Compute(Sample data);
}
