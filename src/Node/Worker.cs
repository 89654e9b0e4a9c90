using System.Collections.Concurrent;
using System.Diagnostics;
using Akka.Actor;
using OtGof.Protocol;

namespace OtGof.Node;

/// <summary>A shard on its way through a worker.</summary>
internal sealed record Job(Shard Shard, CancellationTokenSource Recalled);

internal sealed record JobDone(Job Job, Block Block, double Seconds);

internal sealed record JobCrashed(Job Job, string Error, bool StopsStudy);

/// <summary>Computes jobs in order on a thread of its own, because work on the thread pool would delay the cluster's heartbeats.</summary>
internal sealed class Worker : IDisposable
{
    private readonly BlockingCollection<Job> jobs = [];

    public Worker(int number, Func<ComputeShard> newSimulation, IActorRef manager) =>
        new Thread(() => Work(newSimulation, manager)) { Name = $"worker {number}", IsBackground = true }.Start();

    public void Enqueue(Job job) => jobs.Add(job);

    /// <summary>Lets the thread end after its jobs, without waiting for it.</summary>
    public void Dispose() => jobs.CompleteAdding();

    private void Work(Func<ComputeShard> newSimulation, IActorRef manager)
    {
        ComputeShard? simulation = null;
        foreach (var job in jobs.GetConsumingEnumerable().Where(job => !job.Recalled.IsCancellationRequested))
        {
            long start = Stopwatch.GetTimestamp();
            try
            {
                simulation ??= newSimulation();
                var block = simulation(job.Shard.Definition, job.Shard.Key.First, job.Shard.Key.Count, job.Recalled.Token);
                manager.Tell(new JobDone(job, Block.Of(block), Stopwatch.GetElapsedTime(start).TotalSeconds));
            }
            catch (OperationCanceledException) when (job.Recalled.IsCancellationRequested)
            {
                // The manager has forgotten this job already.
            }
            catch (Exception error)
            {
                // Plug-ins may throw anything, and may have left their buffers in any state.
                simulation = null;
                string reason = error is InputException ? error.Message : $"{error.GetType().Name}: {error.Message}";
                manager.Tell(new JobCrashed(job, reason, error is InputException { StopsStudy: true }));
            }
        }
    }
}
