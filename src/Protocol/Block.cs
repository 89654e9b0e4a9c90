using OtGof.Studies;

namespace OtGof.Protocol;

internal sealed partial class Block
{
    public int End => First + Count;

    private ScriptNotes Notes => Interpreters.Count == 0
        ? ScriptNotes.None
        : new([.. Interpreters], [.. Warnings.Select(one => new ReplicateWarning(one.Text, [.. one.Replicates]))]);

    public static Block Of(ReplicateBlock block) => new()
    {
        ConditionId = block.ConditionId,
        First = block.First,
        Count = block.Count,
        Values = { block.Values },
        Failures = { block.Failures.Select(one => new Types.Failure { Replicate = one.Replicate, Reason = Bounds.Clip(one.Reason) }) },
        Interpreters = { block.Notes.Interpreters.Select(Bounds.Clip) },
        Warnings = { WarningsOf(block.Notes) },
    };

    /// <summary>Takes blocks while they fit into a page, and at least one.</summary>
    public static IEnumerable<T> FirstPage<T>(IEnumerable<T> items, Func<T, Block> blockOf)
    {
        long bytes = 0;
        return items.TakeWhile((item, index) => (bytes += blockOf(item).CalculateSize()) <= Bounds.PageBytes || index == 0);
    }

    public ReplicateBlock ToReplicates() =>
        new(ConditionId, First, Count, [.. Values], [.. Failures.Select(one => new ReplicateFailure(one.Replicate, one.Reason))])
        {
            Notes = Notes,
        };

    /// <summary>The replicates in [first, end), as those of another origin.</summary>
    public Block Slice(int first, int end, Origin origin)
    {
        int width = Values.Count / Count;
        return new Block
        {
            ConditionId = ConditionId,
            First = first,
            Count = end - first,
            Values = { Values.Skip((first - First) * width).Take((end - first) * width) },
            Failures = { Failures.Where(failure => failure.Replicate >= first && failure.Replicate < end) },
            Origin = origin,
            Interpreters = { Interpreters },
            Warnings = { WarningsOf(Notes.Within(first, end)) },
        };
    }

    /// <summary>Whether it has the shape that the condition gives, and is no larger than a shard's result.</summary>
    public bool Fits(Condition condition) =>
        ConditionId == condition.Id && Count is > 0 and <= Bounds.ShardReplicates && First >= 0 && First <= int.MaxValue - Count
        && Values.Count == (long)Count * condition.Width;

    /// <summary>Whether this is what the shard asked for.</summary>
    public bool Answers(ShardKey key, Condition condition) =>
        Fits(condition) && First == key.First && Count == key.Count && End <= condition.Replicates;

    private static IEnumerable<Types.Warning> WarningsOf(ScriptNotes notes) =>
        notes.Warnings.Select(one => new Types.Warning { Text = Bounds.Clip(one.Text), Replicates = { one.Replicates } });
}
