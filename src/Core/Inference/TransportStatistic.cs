using OtGof.Grids;
using OtGof.Inference.References;
using OtGof.Models;
using OtGof.Randomness;
using OtGof.Statistics;
using OtGof.Transport;

namespace OtGof.Inference;

/// <summary>From data to D: build the reference, rank the pooled sample, sum the kernels. Holds buffers: one for each thread.</summary>
internal sealed class TransportStatistic
{
    private const int TypicalSamples = 4;
    private readonly NullModel model;
    private readonly TransportSettings settings;
    private readonly Pooler pooler;
    private readonly AssignmentSolver solver;
    private readonly FairRanking fairRanking;
    private readonly RankStatistic statistic;
    private readonly Sample drawn, pooled;
    private readonly double[] single;

    public TransportStatistic(NullModel model, TransportSettings settings, int n, int p, Kernel[] kernels, CancellationToken cancellation)
    {
        (this.model, this.settings) = (model, settings);
        Grid = Grid.Get(settings.Grid, n + settings.M, p);
        pooler = new Pooler(settings.M, settings.Reference, settings.Standardize);
        solver = new AssignmentSolver(Grid);
        fairRanking = new FairRanking(Grid, solver);
        statistic = new RankStatistic(Grid, n, kernels, cancellation);
        (drawn, pooled) = (new Sample(n, p), new Sample(n + settings.M, p));
        (Assignment, single) = (new int[pooled.Rows], new double[kernels.Length]);
    }

    public Grid Grid { get; }

    /// <summary>The grid point of each pooled row in the latest transport.</summary>
    public int[] Assignment { get; }

    /// <summary>The stream of a replicate's data. Every test that is handed the same key sees the same data.</summary>
    public static RandomStream DataStream(StreamKey replicate) => replicate.With("data").Open();

    public void Compute(Sample data, IModel fitted, StreamKey key, WarmStart? start, Span<double> into, CancellationToken cancellation)
    {
        into[..single.Length].Clear();
        for (int repeat = 0; repeat < settings.Repeats; repeat++)
        {
            cancellation.ThrowIfCancellationRequested();
            var random = ReferenceStream(key, repeat);
            pooler.Pool(data, fitted, random, pooled);
            if (settings.Reference == ReferenceKind.Random)
            {
                fairRanking.Rank(pooled, random, Assignment, start, cancellation);
            }
            else
            {
                solver.Solve(pooled, Assignment, start, cancellation);
            }

            statistic.OfAssignment(Assignment, single);
            for (int k = 0; k < single.Length; k++)
            {
                into[k] += single[k] / settings.Repeats;
            }
        }
    }

    /// <summary>Draws data from <paramref name="source"/>, fits the model to it and computes D. Returns the fit.</summary>
    public IModel Simulate(IModel source, StreamKey key, WarmStart? start, Span<double> into, CancellationToken cancellation)
    {
        var fitted = DrawAndFit(source, key);
        Compute(drawn, fitted, key, start, into, cancellation);
        return fitted;
    }

    /// <summary>
    /// Start prices for data from <paramref name="source"/> or, if <paramref name="refitted"/>, for its bootstrap draws. They come
    /// from streams of their own and never from an earlier replicate, or ties would depend on how the work was divided.
    /// </summary>
    public WarmStart? Learn(IModel source, bool refitted = false)
    {
        try
        {
            return solver.Learn([.. Enumerable.Range(0, TypicalSamples).Select(number =>
            {
                var key = StreamKey.FromSeed(0).With("typical").With(number);
                var typical = new Sample(pooled.Rows, pooled.Dimension);
                var fitted = DrawAndFit(refitted ? DrawAndFit(source, key.With("fit")) : source, key);
                pooler.Pool(drawn, fitted, ReferenceStream(key, 0), typical);
                return typical;
            })]);
        }
        catch (Exception error) when (error is FitException or InputException)
        {
            // The replicates will meet the same failure and report it; a cold start is only slower.
            return null;
        }
    }

    /// <summary>The reference of the latest transport, in the data's units.</summary>
    public Sample ReferenceInDataUnits(Sample data, IModel fitted, StreamKey key) =>
        pooler.ReferenceInDataUnits(data, fitted, ReferenceStream(key, settings.Repeats - 1));

    private IModel DrawAndFit(IModel source, StreamKey key)
    {
        source.Draw(DataStream(key), drawn);
        return model.Fit(drawn);
    }

    private static RandomStream ReferenceStream(StreamKey replicate, int repeat) => replicate.With("reference").With(repeat).Open();
}
