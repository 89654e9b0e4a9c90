using Akka.Actor;
using Microsoft.Extensions.Logging;
using OtGof.Protocol;

namespace OtGof.Node;

/// <summary>Manages a node's workers: asks for shards, hands them out, and delivers each result until it is acknowledged.</summary>
internal sealed class WorkerManager : ReceiveActor, IWithTimers
{
    private const int TicksBeforeResending = 3;
    private static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan DrainTimeout = TimeSpan.FromSeconds(3);

    private readonly string nodeId = Guid.NewGuid().ToString("N");
    private readonly List<Job> jobs = [];
    private readonly Dictionary<ShardKey, (ShardResult Result, long Sent)> unacknowledged = [];
    private readonly NodeProfile profile;
    private readonly string address;
    private readonly IActorRef dispatcher;
    private readonly ILogger log;
    private readonly Worker[] workers;
    private long ticks;
    private string refusal = "";

    public WorkerManager(NodeProfile profile, string address, IActorRef dispatcher, ILogger log)
    {
        this.profile = profile;
        this.address = address;
        this.dispatcher = dispatcher;
        this.log = log;
        workers = [.. Enumerable.Range(0, profile.Threads).Select(number => new Worker(number, profile.NewSimulation, Self))];

        Receive<Tick>(_ => SendHeartbeat());
        Receive<HeartbeatAck>(OnHeartbeatAck);
        Receive<Shard>(Accept);
        Receive<Recall>(recall => Cancel(job => job.Shard.Key.Equals(recall.Key)));
        Receive<JobDone>(Deliver);
        Receive<JobCrashed>(ReportCrash);
        Receive<ShardSaved>(saved => unacknowledged.Remove(saved.Key));
        Receive<Leave>(_ => BeginDraining());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public static Props Of(NodeProfile profile, string address, IActorRef dispatcher, ILogger log) =>
        Props.Create(() => new WorkerManager(profile, address, dispatcher, log));

    /// <summary>Stops computing, waits a moment for finished results to be journalled, and hands back the rest.</summary>
    public static Task DrainAsync(IActorRef manager) => Task.WhenAny(manager.GracefulStop(2 * DrainTimeout, new Leave()));

    protected override void PreStart() => Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TimeSpan.Zero, HeartbeatInterval);

    protected override void PostStop()
    {
        Cancel(_ => true);
        Array.ForEach(workers, worker => worker.Dispose());
    }

    private void SendHeartbeat()
    {
        ticks++;
        dispatcher.Tell(new Heartbeat
        {
            NodeId = nodeId,
            Address = address,
            Threads = profile.Threads,
            NumericsVersion = profile.NumericsVersion,
            PluginHashes = { profile.PluginHashes },
            Held = { jobs.Select(job => job.Shard.Key), unacknowledged.Keys },
        });
        foreach (var (result, _) in unacknowledged.Values.Where(entry => ticks - entry.Sent >= TicksBeforeResending).ToList())
        {
            Send(result);
        }
    }

    private void OnHeartbeatAck(HeartbeatAck ack)
    {
        if (ack.Refusal != refusal && ack.Refusal != "")
        {
            log.WorkRefused(ack.Refusal);
        }

        refusal = ack.Refusal;
    }

    private void Accept(Shard shard)
    {
        if (!jobs.Exists(job => job.Shard.Equals(shard)))
        {
            jobs.Add(new Job(shard, new CancellationTokenSource()));
            workers[shard.Thread].Enqueue(jobs[^1]);
        }
    }

    private void Cancel(Predicate<Job> which)
    {
        jobs.FindAll(which).ForEach(job => job.Recalled.Cancel());
        jobs.RemoveAll(which);
    }

    private void Deliver(JobDone done)
    {
        if (jobs.Remove(done.Job))
        {
            Send(new ShardResult
            {
                Key = done.Job.Shard.Key,
                NodeId = nodeId,
                Thread = done.Job.Shard.Thread,
                NumericsVersion = profile.NumericsVersion,
                Seconds = done.Seconds,
                Block = done.Block,
            });
        }
    }

    private void Send(ShardResult result)
    {
        unacknowledged[result.Key] = (result, ticks);
        dispatcher.Tell(result);
    }

    // Sent once: if it is lost, the next heartbeat shows that the shard is gone.
    private void ReportCrash(JobCrashed crashed)
    {
        if (jobs.Remove(crashed.Job))
        {
            var shard = crashed.Job.Shard;
            log.ShardCrashed(shard.Key.StudyId, crashed.Error);
            dispatcher.Tell(new ShardCrash
            {
                Key = shard.Key,
                NodeId = nodeId,
                Thread = shard.Thread,
                Error = Bounds.Clip(crashed.Error),
                StopsStudy = crashed.StopsStudy,
            });
        }
    }

    private void BeginDraining()
    {
        Cancel(_ => true);
        Timers.StartSingleTimer(nameof(Tick), new Deadline(), DrainTimeout);
        Become(() =>
        {
            Receive<ShardSaved>(saved => LeaveIf(unacknowledged.Remove(saved.Key) && unacknowledged.Count == 0));
            Receive<Deadline>(_ => LeaveIf(true));
        });
        LeaveIf(unacknowledged.Count == 0);
    }

    private void LeaveIf(bool drained)
    {
        if (drained)
        {
            dispatcher.Tell(new NodeLeaving { NodeId = nodeId });
            Context.Stop(Self);
        }
    }

    private sealed record Tick;

    private sealed record Leave;

    private sealed record Deadline;
}
