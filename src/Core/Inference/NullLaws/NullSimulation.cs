using OtGof.Models;
using OtGof.Randomness;

namespace OtGof.Inference.NullLaws;

/// <summary>Computes the statistics of the replicate that <paramref name="key"/> names. Owns buffers: one for each thread.</summary>
/// <exception cref="FitException">The model could not be fitted in this replicate.</exception>
internal delegate void Replicator(StreamKey key, Span<double> into, CancellationToken cancellation);

/// <summary>The null replicates behind the test of one data set, computed on several threads and kept in order.</summary>
internal sealed class NullSimulation
{
    private readonly double[]?[] rows;
    private readonly string?[] failures;
    private readonly bool[] finished;
    private readonly Lock gate = new();
    private readonly double? stopBar;
    private readonly int exceedancesToStop;
    private int taken, settled, exceedances;
    private volatile bool stopped;

    private NullSimulation(TestOptions options, double? stopBar)
    {
        (rows, failures, finished) = (new double[options.Bootstrap][], new string[options.Bootstrap], new bool[options.Bootstrap]);
        this.stopBar = stopBar;

        // One more than the critical rank: by then the full run could not reject either, so stopping never changes the decision.
        exceedancesToStop = Math.Max(10, OrderedValues.CriticalRank(options.Alpha, options.Bootstrap) + 1);
    }

    /// <summary>The statistics of the replicates that succeeded, one array for each statistic.</summary>
    public double[][] Columns { get; private set; } = [];

    public int FailedFits => settled - Columns[0].Length;

    public string? FirstFailure => failures.Take(settled).OfType<string>().FirstOrDefault();

    /// <summary>The sequential p-value of Besag and Clifford (1991), when their rule ended the run.</summary>
    public double? StoppedPValue => exceedances == exceedancesToStop ? (double)exceedances / Columns[0].Length : null;

    /// <summary>With <paramref name="stopBar"/>, the run ends once enough null values have reached it.</summary>
    public static NullSimulation Run(
        Func<Replicator> newReplicator, int width, TestOptions options, double? stopBar, CancellationToken cancellation)
    {
        var simulation = new NullSimulation(options, stopBar);
        var key = StreamKey.FromSeed(options.Seed).With("null");
        int threads = Math.Min(options.Threads ?? Environment.ProcessorCount, options.Bootstrap);
        var workers = Enumerable.Range(0, threads).Select(_ => Task.Factory.StartNew(
            () => simulation.Work(newReplicator, key, width, options.Progress, cancellation), TaskCreationOptions.LongRunning));
        Task.WhenAll(workers).GetAwaiter().GetResult();

        double[][] kept = [.. simulation.rows.Take(simulation.settled).OfType<double[]>()];
        simulation.Columns = [.. Enumerable.Range(0, width).Select(column => Array.ConvertAll(kept, row => row[column]))];
        return simulation;
    }

    private void Work(Func<Replicator> newReplicator, StreamKey key, int width, IProgress<double>? progress, CancellationToken cancellation)
    {
        try
        {
            var replicate = newReplicator();
            for (int b; !stopped && (b = Interlocked.Increment(ref taken) - 1) < rows.Length;)
            {
                cancellation.ThrowIfCancellationRequested();
                try
                {
                    var row = new double[width];
                    replicate(key.With(b), row, cancellation);
                    rows[b] = row;
                }
                catch (FitException error)
                {
                    failures[b] = error.Message;
                }

                Settle(b, progress);
            }
        }
        catch
        {
            stopped = true;
            throw;
        }
    }

    // Replicates count in the order of their numbers, whichever thread finishes first, so the result is the same on any threads.
    private void Settle(int replicate, IProgress<double>? progress)
    {
        lock (gate)
        {
            finished[replicate] = true;
            for (; !stopped && settled < rows.Length && finished[settled]; settled++)
            {
                if (stopBar is { } bar && rows[settled] is { } row && OrderedValues.Reaches(row[0], bar))
                {
                    stopped = ++exceedances == exceedancesToStop;
                }
            }

            progress?.Report((double)settled / rows.Length);
        }
    }
}
