using System.Collections.Immutable;
using OtGof.Protocol;

namespace OtGof.Coordinator.Scheduling;

internal readonly record struct WorkerId(string NodeId, int Thread);

/// <summary>A shard on a worker. It has not <paramref name="Started"/> while it waits behind another.</summary>
internal sealed record Lease(Attempt Attempt, WorkerId Worker, DateTimeOffset Granted, DateTimeOffset? Started)
{
    public ShardKey Key => Attempt.Key;
}

/// <summary>A node's workers, as the dispatcher knows them.</summary>
internal sealed record NodeState(string NodeId, string Address, int NumericsVersion, IReadOnlyCollection<string> PluginHashes)
{
    /// <summary>For each thread, the shard that it computes and the one that it keeps ready.</summary>
    public required ImmutableArray<ImmutableArray<Lease>> Queues { get; init; }

    /// <summary>Results that have arrived and are not yet in the journal.</summary>
    public ImmutableHashSet<ShardKey> Saving { get; init; } = [];

    /// <summary>Counted in ticks, not by the clock, so that a dispatcher that was itself suspended does not give up every node.</summary>
    public int SilentTicks { get; init; }

    public int Threads => Queues.Length;

    public IEnumerable<Lease> Leases => Queues.SelectMany(queue => queue);

    /// <summary>While the journal is slow or away, a node stops before its results pile up.</summary>
    public bool IsBackedUp => Saving.Count >= 16 + (8 * Threads);

    public static NodeState Of(Heartbeat heartbeat) =>
        new(heartbeat.NodeId, heartbeat.Address, heartbeat.NumericsVersion, heartbeat.PluginHashes)
        {
            Queues = [.. Enumerable.Repeat(ImmutableArray<Lease>.Empty, Math.Clamp(heartbeat.Threads, 0, Bounds.Threads))],
        };

    public bool HasPluginsOf(Backlog backlog) => backlog.PluginHashes.All(PluginHashes.Contains);

    public NodeState With(int thread, ImmutableArray<Lease> queue) => this with { Queues = Queues.SetItem(thread, queue) };
}
