using OtGof.Protocol;

namespace OtGof.Coordinator.Scheduling;

/// <summary>What a decision of the <see cref="Schedule"/> asks the dispatcher to do or to record.</summary>
internal abstract record Effect
{
    internal sealed record Granted(string NodeId, Shard Shard) : Effect;

    internal sealed record Recalled(string NodeId, ShardKey Key) : Effect;

    internal sealed record Closed(string Address, Lease Lease, Outcome Outcome) : Effect;

    internal sealed record Arrived(NodeState Node) : Effect;

    internal sealed record Departed(NodeState Node, bool IsLost) : Effect;

    internal sealed record Poisoned(string StudyId, string Reason) : Effect;
}
