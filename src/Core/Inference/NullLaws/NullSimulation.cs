using OtGof.Models;
using OtGof.Randomness;

namespace OtGof.Inference.NullLaws;

/// <summary>Computes the statistics of the replicate that <paramref name="key"/> names. Owns buffers: one for each thread.</summary>
internal delegate void Replicator(StreamKey key, Span<double> into, CancellationToken cancellation);

/// <summary>The null replicates behind one p-value, in a single test or in a replicate of a study, kept in order.</summary>
internal sealed class NullSimulation
{
    // Enough for a band or an adjusted p-value, and it bounds the memory of a very large B.
    private const int MaxDetailedReplicates = 2000;
    private readonly NullPlan plan;
    private readonly double[]?[] rows;
    private readonly string?[] failures;
    private readonly bool[] finished;
    private readonly Lock gate = new();
    private int taken, settled, exceedances;
    private volatile bool stopped;

    private NullSimulation(NullPlan plan)
    {
        this.plan = plan;
        rows = new double[plan.Count][];
        failures = new string[plan.Count];
        finished = new bool[plan.Count];
    }

    /// <summary>The statistics of the replicates that succeeded.</summary>
    public double[][] Rows { get; private set; } = [];

    /// <summary>The details of the first of them.</summary>
    public IEnumerable<double[]> Details => Rows.TakeWhile(row => row.Length > plan.Width).Select(row => row[plan.Width..]);

    public int Failures => settled - Rows.Length;

    public string? FirstFailure => failures.Take(settled).OfType<string>().FirstOrDefault();

    /// <summary>The sequential p-value of Besag and Clifford (1991), when their rule ended the run.</summary>
    public double? StoppedPValue => exceedances == plan.ExceedancesToStop ? (double)exceedances / Rows.Length : null;

    /// <summary>Whether an error costs only the replicate that met it, which is then left out and counted.</summary>
    public static bool IsFailedReplicate(Exception error) => error is FitException or InputException;

    public static NullSimulation Run(Func<Replicator> newReplicator, NullPlan plan, CancellationToken cancellation)
    {
        var simulation = new NullSimulation(plan);
        if (plan.Threads == 1)
        {
            simulation.Work(newReplicator, cancellation);
        }
        else
        {
            var workers = Enumerable.Range(0, plan.Threads).Select(_ => Task.Factory.StartNew(
                () => simulation.Work(newReplicator, cancellation), TaskCreationOptions.LongRunning));
            Task.WhenAll(workers).GetAwaiter().GetResult();
        }

        simulation.Rows = [.. simulation.rows.Take(simulation.settled).OfType<double[]>()];
        return simulation;
    }

    private void Work(Func<Replicator> newReplicator, CancellationToken cancellation)
    {
        try
        {
            var replicate = newReplicator();
            for (int b; !stopped && (b = Interlocked.Increment(ref taken) - 1) < rows.Length;)
            {
                cancellation.ThrowIfCancellationRequested();
                try
                {
                    var row = new double[plan.Width + (b < MaxDetailedReplicates ? plan.Details : 0)];
                    replicate(plan.Key.With(b), row, cancellation);
                    rows[b] = row;
                }
                catch (Exception error) when (IsFailedReplicate(error))
                {
                    failures[b] = error.Message;
                }

                Settle(b);
            }
        }
        catch
        {
            stopped = true;
            throw;
        }
    }

    // Replicates count in the order of their numbers, whichever thread finishes first, so the result is the same on any threads.
    private void Settle(int replicate)
    {
        lock (gate)
        {
            finished[replicate] = true;
            for (; !stopped && settled < rows.Length && finished[settled]; settled++)
            {
                if (rows[settled] is { } row && plan.Exceeds?.Invoke(row) is true)
                {
                    stopped = ++exceedances == plan.ExceedancesToStop;
                }
            }

            plan.Progress?.Report((double)settled / rows.Length);
        }
    }
}
