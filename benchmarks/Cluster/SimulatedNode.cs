using System.Collections.Concurrent;
using System.Diagnostics;
using Akka.Actor;
using OtGof.Protocol;
using OtGof.Studies;

namespace OtGof.Benchmarks.Cluster;

/// <summary>Speaks a node's protocol with timers in place of threads, and times each result until it is acknowledged.</summary>
internal sealed class SimulatedNode : ReceiveActor, IWithTimers
{
    public const int Threads = 10;

    // What it claims for one replicate, which makes the dispatcher cut shards of 100.
    private const double ClaimedSeconds = 0.02;

    private readonly string id = Guid.NewGuid().ToString("N");
    private readonly List<Shard> held = [];
    private readonly Dictionary<ShardKey, long> sent = [];
    private readonly DateTime[] busyUntil = new DateTime[Threads];

    public SimulatedNode(IActorRef dispatcher, int width, Func<TimeSpan> pause, ConcurrentQueue<(double, int)> acknowledged)
    {
        Receive<Tick>(_ => dispatcher.Tell(new Heartbeat
        {
            NodeId = id,
            Address = id,
            Threads = Threads,
            NumericsVersion = Simulator.NumericsVersion,
            Held = { held.Select(shard => shard.Key), sent.Keys },
        }));
        Receive<Shard>(shard =>
        {
            var now = DateTime.UtcNow;
            held.Add(shard);
            busyUntil[shard.Thread] = (busyUntil[shard.Thread] > now ? busyUntil[shard.Thread] : now) + pause();
            Timers.StartSingleTimer(shard, new Computed(shard), busyUntil[shard.Thread] - now);
        });
        Receive<Recall>(recall => held.RemoveAll(shard => shard.Key.Equals(recall.Key)));
        Receive<Computed>(computed =>
        {
            if (held.Remove(computed.Shard))
            {
                sent[computed.Shard.Key] = Stopwatch.GetTimestamp();
                dispatcher.Tell(ResultOf(computed.Shard, width));
            }
        });
        Receive<ShardSaved>(saved =>
        {
            if (sent.Remove(saved.Key, out long start))
            {
                acknowledged.Enqueue((Stopwatch.GetElapsedTime(start).TotalSeconds, saved.Key.Count));
            }
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() =>
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TimeSpan.FromSeconds(Random.Shared.NextDouble()), TimeSpan.FromSeconds(1));

    private ShardResult ResultOf(Shard shard, int width)
    {
        var key = shard.Key;
        double[] values = [.. Enumerable.Range(0, key.Count * width).Select(_ => Random.Shared.NextDouble())];
        return new ShardResult
        {
            Key = key,
            NodeId = id,
            Thread = shard.Thread,
            NumericsVersion = Simulator.NumericsVersion,
            Seconds = key.Count * ClaimedSeconds,
            Block = Block.Of(new ReplicateBlock(key.ConditionId, key.First, key.Count, values, [])),
        };
    }

    private sealed record Tick;

    private sealed record Computed(Shard Shard);
}
