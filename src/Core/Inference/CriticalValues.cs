using OtGof.Grids;
using OtGof.Inference.NullLaws;
using OtGof.Randomness;
using OtGof.Statistics;

namespace OtGof.Inference;

/// <summary>Critical values of the simple null, which are the same for every model and for two samples.</summary>
internal static class CriticalValues
{
    /// <summary>The value is null when there are too few replicates for the level. The asymptotic law ignores n and m.</summary>
    public static (double? Value, double? Se) OfSimpleNull(int p, int n, int m, TestOptions options, CancellationToken cancellation)
    {
        if (options.Calibration == Calibration.Asymptotic)
        {
            var limit = TestDesign.Of(options with { M = 1 }, null, 1, p);
            return (Calibrator.AsymptoticLaw(limit, p, cancellation).CriticalValue(options.Alpha), null);
        }

        Kernel[] kernels = [.. TestDesign.Of(options with { M = m }, null, n, p).Kernel.Kernels];
        var grid = Grid.Get(options.Grid, n + m, p);
        var simulation = NullSimulation.Run(
            () => RandomSubsets.Replicator(grid, n, kernels, cancellation), kernels.Length, options, null, cancellation);
        var nulls = SimulatedNull.Of(simulation.Columns).Ordered;
        return nulls.CriticalValue(options.Alpha) is { } value
            ? (value, ResampledError.OfCriticalValue(nulls, options.Alpha, StreamKey.FromSeed(options.Seed).With("resampling")))
            : (null, null);
    }
}
