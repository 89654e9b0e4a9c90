namespace OtGof.Coordinator.Service;

/// <summary>The whole cluster at one moment. The timeline, events and counters start anew when the dispatcher moves.</summary>
/// <param name="Now">The dispatcher's clock, which all the other times follow.</param>
/// <param name="Members">Present members, and nodes that went in the last minutes.</param>
/// <param name="Timeline">Recent and running shards, at most 2,000.</param>
/// <param name="Events">At most 200, the oldest first.</param>
/// <param name="Counters">Totals for metrics.</param>
internal sealed record ClusterView(
    DateTimeOffset Now,
    IReadOnlyList<MemberView> Members,
    IReadOnlyList<ShardView> Timeline,
    IReadOnlyList<EventView> Events,
    EngineCounters Counters);

/// <param name="Address">HOST:PORT, or "local" in a local run.</param>
/// <param name="Role">"seed", "coordinator" or "node".</param>
/// <param name="State">"joining", "up", "leaving", "unreachable", "lost" or "left".</param>
/// <param name="Threads">0 unless it is a node.</param>
/// <param name="BusyThreads">The threads that hold a shard.</param>
/// <param name="ReplicatesPerSecond">Over the last seconds.</param>
/// <param name="Reason">Why a node gets no work, or none of some study.</param>
internal sealed record MemberView(
    string Address, string Role, string State, int Threads, int BusyThreads, double ReplicatesPerSecond, string? Reason);

/// <summary>One shard on one thread, counted from 0, of the member at <paramref name="Node"/>. A running one has no end.</summary>
internal sealed record ShardView(
    string Node, int Thread, string StudyId, int Replicates, DateTimeOffset Start, DateTimeOffset? End, ShardOutcome Outcome);

internal enum ShardOutcome
{
    Running,
    Done,

    /// <summary>Its node died, froze or never got it.</summary>
    Lost,

    /// <summary>The computation threw.</summary>
    Crashed,

    /// <summary>Handed back by a leaving node, or called back because a copy finished first or the study was paused.</summary>
    Returned,
}

internal sealed record EventView(DateTimeOffset Time, bool IsWarning, string Text);

internal sealed record EngineCounters(
    long ShardsIssued, long ShardsDone, long ShardsLost, long ShardsCrashed,
    long DuplicateResults, long ReplicatesStored, double BusySeconds);
