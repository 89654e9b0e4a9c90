using OtGof.Studies;

namespace OtGof.Protocol;

internal sealed partial class Block
{
    public static Block Of(ReplicateBlock block) => new()
    {
        ConditionId = block.ConditionId,
        First = block.First,
        Count = block.Count,
        Values = { block.Values },
        Failures = { block.Failures.Select(one => new Types.Failure { Replicate = one.Replicate, Reason = Bounds.Clip(one.Reason) }) },
    };

    /// <summary>Takes blocks while they fit into a page, and at least one.</summary>
    public static IEnumerable<T> FirstPage<T>(IEnumerable<T> items, Func<T, Block> blockOf)
    {
        long bytes = 0;
        return items.TakeWhile((item, index) => (bytes += blockOf(item).CalculateSize()) <= Bounds.PageBytes || index == 0);
    }

    public ReplicateBlock ToReplicates() =>
        new(ConditionId, First, Count, [.. Values], [.. Failures.Select(one => new ReplicateFailure(one.Replicate, one.Reason))]);

    /// <summary>Whether this is what the shard asked for, in the shape that its condition gives.</summary>
    public bool Answers(ShardKey key, Condition condition) =>
        ConditionId == condition.Id && First == key.First && Count == key.Count && First >= 0 && Count > 0
        && First <= condition.Replicates - Count && Values.Count == (long)Count * condition.Width;
}
