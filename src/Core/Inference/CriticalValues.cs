using OtGof.Inference.NullLaws;
using OtGof.Randomness;

namespace OtGof.Inference;

/// <summary>Critical values of the transport test's simple null, which are the same for every model and for two samples.</summary>
internal static class CriticalValues
{
    public static TestDesign Design(int p, int n, TestOptions options) =>
        TestDesign.Of(TransportTest.Instance, options, null, n, p, Catalog.BuiltIn);

    /// <summary>The value is null when there are too few replicates for the level. The asymptotic law ignores n and m.</summary>
    public static (double? Value, double? Se) OfSimpleNull(int p, int n, int m, TestOptions options, CancellationToken cancellation)
    {
        if (options.Calibration == Calibration.Asymptotic)
        {
            return (Calibrator.AsymptoticLaw(Design(p, 1, options with { M = 1 }).Setup, cancellation).CriticalValue(options.Alpha), null);
        }

        var design = Design(p, n, options with { M = m });
        var plan = NullPlan.Of(options, design.Criterion.Columns.Length);
        var simulation = NullSimulation.Run(() => RandomSubsets.Replicator(design.Setup, cancellation), plan, cancellation);
        var nulls = design.Criterion.NullOf(simulation.Rows).Ordered;
        return nulls.CriticalValue(options.Alpha) is { } value
            ? (value, ResampledError.OfCriticalValue(nulls, options.Alpha, StreamKey.FromSeed(options.Seed).With("resampling")))
            : (null, null);
    }
}
