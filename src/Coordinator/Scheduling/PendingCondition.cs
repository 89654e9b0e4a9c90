using System.Collections.Immutable;
using OtGof.Protocol;
using OtGof.Studies;

namespace OtGof.Coordinator.Scheduling;

/// <summary>The replicates of one condition that have not been issued, and what one of them has been seen to cost.</summary>
internal sealed record PendingCondition(Condition Condition, ImmutableArray<(int First, int End)> Free)
{
    // The plan's guess may be off by orders of magnitude, so shards start with one replicate and grow by this factor at most.
    private const int Growth = 16;

    public int Remaining => Free.Sum(run => run.End - run.First);

    /// <summary>False while every shard seen was a single replicate, whose time may be mostly the condition's set-up.</summary>
    public bool IsMeasured => LargestSeen > 1 || RecentReplicates > 1.6;

    public double Cost => RecentReplicates > 0 ? RecentSeconds / RecentReplicates : Condition.Cost;

    private double RecentSeconds { get; init; }

    private double RecentReplicates { get; init; }

    private int LargestSeen { get; init; }

    /// <summary>Older shards count half as much each time, so that the set-up and the cold start are soon forgotten.</summary>
    public PendingCondition Measure(int count, double seconds) => this with
    {
        RecentSeconds = (RecentSeconds / 2) + Math.Max(seconds, 1e-9),
        RecentReplicates = (RecentReplicates / 2) + count,
        LargestSeen = Math.Max(LargestSeen, count),
    };

    /// <summary>The next shard: as many of the first free replicates as take the given time and fit into one message.</summary>
    public (int First, int Count) Next(double seconds)
    {
        int max = Math.Min(Math.Min(Bounds.ShardReplicates, Bounds.ShardValues / Math.Max(Condition.Width, 1)), LargestSeen * Growth);
        int count = (int)Math.Max(1, Math.Min(max, seconds / Math.Max(Cost, 1e-12)));
        return (Free[0].First, Math.Min(count, Free[0].End - Free[0].First));
    }

    public PendingCondition Without(int first, int count) => this with
    {
        Free =
        [
            .. Free.Select(run => run with { End = Math.Min(run.End, first) })
                .Concat(Free.Select(run => run with { First = Math.Max(run.First, first + count) }))
                .Where(run => run.First < run.End),
        ],
    };
}
