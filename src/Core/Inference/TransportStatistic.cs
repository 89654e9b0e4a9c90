using OtGof.Grids;
using OtGof.Inference.NullLaws;
using OtGof.Inference.References;
using OtGof.Models;
using OtGof.Randomness;
using OtGof.Statistics;
using OtGof.Transport;

namespace OtGof.Inference;

/// <summary>From data to D: build the reference, rank the pooled sample, sum the kernels. Holds buffers: one for each thread.</summary>
internal sealed class TransportStatistic
{
    private const int TypicalSamples = 8;
    private readonly TestSetup setup;
    private readonly int repeats;
    private readonly Pooler pooler;
    private readonly AssignmentSolver solver;
    private readonly FairRanking fairRanking;
    private readonly RankStatistic statistic;
    private readonly Sample pooled;
    private readonly int[] assignment;
    private readonly double[] single;

    public TransportStatistic(TestSetup setup, CancellationToken cancellation)
    {
        var settings = setup.Settings;
        var grid = GridOf(setup);
        this.setup = setup;
        repeats = settings.Repeats!.Value;
        pooler = new Pooler(settings.M!.Value, settings.Reference!.Value, settings.Standardize!.Value);
        solver = new AssignmentSolver(grid);
        fairRanking = new FairRanking(grid, solver);
        statistic = new RankStatistic(grid, setup.N, settings.Kernels!.Kernels, cancellation);
        pooled = new Sample(grid.Points.Rows, setup.P);
        assignment = new int[pooled.Rows];
        single = new double[settings.Kernels.Kernels.Length];
    }

    public static Grid GridOf(TestSetup setup) => Grid.Get(setup.Settings.Grid!.Value, setup.N + setup.Settings.M!.Value, setup.P);

    public void Compute(Sample data, IModel fitted, StreamKey key, WarmStart? start, Span<double> into, CancellationToken cancellation)
    {
        into[..single.Length].Clear();
        for (int repeat = 0; repeat < repeats; repeat++)
        {
            cancellation.ThrowIfCancellationRequested();
            Solve(data, fitted, Pooler.Stream(key, repeat), start, cancellation);
            statistic.OfAssignment(assignment, single);
            for (int k = 0; k < single.Length; k++)
            {
                into[k] += single[k] / repeats;
            }
        }
    }

    /// <summary>The last of the references in the data's units, and the grid point of each row of the data and then of it.</summary>
    public (Sample Reference, int[] Assignment) Rank(Sample data, IModel fitted, StreamKey key)
    {
        Solve(data, fitted, Pooler.Stream(key, repeats - 1), null, default);
        return (pooler.ReferenceInDataUnits(data, fitted, Pooler.Stream(key, repeats - 1)), assignment);
    }

    /// <summary>
    /// Start prices for the data sets to come. They are learnt from streams of their own and never from an earlier replicate, or
    /// ties would depend on how the work was divided.
    /// </summary>
    public WarmStart? Learn()
    {
        try
        {
            return solver.Learn([.. Enumerable.Range(0, TypicalSamples).Select(TypicalPool)]);
        }
        catch (Exception error) when (NullSimulation.IsFailedReplicate(error))
        {
            // The replicates will meet the same failure and report it; a cold start is only slower.
            return null;
        }
    }

    private Sample TypicalPool(int number)
    {
        var key = StreamKey.FromSeed(0).With("typical").With(number);
        var (data, fitted) = setup.Typical!(key);
        var typical = new Sample(pooled.Rows, pooled.Dimension);
        pooler.Pool(data, fitted!, Pooler.Stream(key), typical);
        return typical;
    }

    private void Solve(Sample data, IModel fitted, RandomStream random, WarmStart? start, CancellationToken cancellation)
    {
        pooler.Pool(data, fitted, random, pooled);
        if (setup.Settings.Reference == ReferenceKind.Random)
        {
            fairRanking.Rank(pooled, random, assignment, start, cancellation);
        }
        else
        {
            solver.Solve(pooled, assignment, start, cancellation);
        }
    }
}
