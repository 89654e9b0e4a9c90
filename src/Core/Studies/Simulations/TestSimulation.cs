using OtGof.Inference;
using OtGof.Inference.NullLaws;
using OtGof.Models;
using OtGof.Randomness;

namespace OtGof.Studies.Simulations;

/// <summary>Draws data, fits the null and computes a test's statistics, and perhaps those of draws from the fit.</summary>
/// <param name="Data">The data.</param>
/// <param name="Test">The test.</param>
/// <param name="Setup">Its settings, and its null unless the replicates are the same under any.</param>
/// <param name="Resampling">The draws from the fit.</param>
/// <param name="Plugins">The hashes of the plug-ins that the models and the test need, so that changed code is another condition.</param>
internal sealed record TestSimulation(DataSource Data, HypothesisTest Test, TestSetup Setup, Resampling Resampling, string[] Plugins)
    : Simulation
{
    public override StreamKey Key => Data.Key();

    public override int Width => Layout.Width;

    private ReplicateLayout Layout => ReplicateLayout.Of(Test, Setup, Resampling);

    protected override double Cost => Test.Cost(Setup) * (1 + Resampling.Draws);

    public override Replicator Prepare(Catalog catalog, CancellationToken cancellation)
    {
        var source = Data.Resolve(catalog);
        var layout = Layout;
        bool resamples = Resampling.Draws > 0;
        var observed = Replication.Prepare(Test, Setup, source, Test.UsesFit || resamples, resampled: false, cancellation)();
        var resampled = resamples ? Replication.Prepare(Test, Setup, source, Test.UsesFit, resampled: true, cancellation)() : null;
        var statistics = new double[layout.Statistics];
        return (key, into, token) =>
        {
            var fitted = observed.Run(source, null, key, statistics, token);
            var ties = layout.KeepsTies ? TiePattern.Of(observed.Data, Setup.Model!) : null;
            double[][] draws = resampled is null ? [] : Resample(resampled.From(fitted!, ties), key, layout, token);
            Write(layout, statistics, draws, ties is not null, into);
        };
    }

    private static double[][] Resample(Replicator draw, StreamKey key, ReplicateLayout layout, CancellationToken cancellation)
    {
        var plan = new NullPlan(key.With("bootstrap"), layout.Resampling.Draws, layout.Statistics);
        var draws = NullSimulation.Run(() => draw, plan, cancellation);
        if (draws.Rows.Length == 0)
        {
            throw new FitException($"In {(layout.Resampling.WarpSpeed ? "the" : "every")} bootstrap draw: {draws.FirstFailure}");
        }

        return draws.Rows;
    }

    private static void Write(ReplicateLayout layout, double[] statistics, double[][] draws, bool hadTies, Span<double> into)
    {
        if (layout.Resampling.Bootstrap > 0)
        {
            foreach (var (index, criterion) in layout.Criteria.Index())
            {
                ReplicateLayout.Write(criterion.NullOf(draws).Judge(criterion.Pick(statistics)), index, into);
            }

            into[layout.FailedDraws] = layout.Resampling.Bootstrap - draws.Length;
            return;
        }

        statistics.CopyTo(into[layout.Observed]);
        if (layout.Resampling.WarpSpeed)
        {
            draws[0].CopyTo(into[layout.Resampled]);
        }

        if (layout.HadTies is { } column)
        {
            into[column] = hadTies ? 1 : 0;
        }
    }
}
