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

    /// <summary>Why the test does not apply to samples of this size, or null when it does.</summary>
    string? ReasonToSkip(int rows, int dimension) => null;

    /// <summary>The statistic, and its p-value unless <see cref="SimulateUnder"/> is given.</summary>
    /// <exception cref="InputException">The test cannot be computed on this data.</exception>
    (double Statistic, double? PValue) Compute(Sample data);
}
