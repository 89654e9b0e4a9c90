using OtGof.Inference.NullLaws;
using OtGof.Models;
using OtGof.Randomness;

namespace OtGof.Inference;

/// <summary>All that the test of one data set has computed, for the test to explain.</summary>
/// <param name="Design">The test and its settings.</param>
/// <param name="Data">The data, or the first of two samples.</param>
/// <param name="Key">The key under which the observed statistics were computed.</param>
/// <param name="Observed">The statistics, then the details.</param>
internal sealed record TestRun(TestDesign Design, Sample Data, StreamKey Key, double[] Observed)
{
    public IModel? Fitted { get; init; }

    public Sample? Second { get; init; }

    /// <summary>The null replicates; none when the p-value came from a formula.</summary>
    public NullSimulation? Simulation { get; init; }

    /// <summary>The null values of the reported statistic.</summary>
    public double[] NullStatistics { get; init; } = [];
}
