using System.Collections.Immutable;

namespace OtGof.Studies;

/// <summary>Every replicate computed so far. Immutable, so that rates can be derived while results keep arriving.</summary>
internal sealed class ReplicateStore
{
    private readonly ImmutableDictionary<string, Shelf> shelves;

    private ReplicateStore(ImmutableDictionary<string, Shelf> shelves) => this.shelves = shelves;

    public static ReplicateStore Empty { get; } = new(ImmutableDictionary<string, Shelf>.Empty);

    public IEnumerable<ReplicateBlock> Blocks => shelves.Values.SelectMany(shelf => shelf.Blocks);

    /// <summary>The blocks of one condition, in order and without overlap.</summary>
    public IEnumerable<ReplicateBlock> BlocksOf(string conditionId) => ShelfOf(conditionId).Blocks;

    /// <summary>Adds the replicates that are new. One that is already stored is never replaced.</summary>
    public ReplicateStore Add(ReplicateBlock block)
    {
        var shelf = ShelfOf(block.ConditionId);
        var added = shelf.Gaps(block.First, block.End).Aggregate(shelf, (into, gap) => into.With(block.Slice(gap.First, gap.Count)));
        return ReferenceEquals(added, shelf) ? this : new(shelves.SetItem(block.ConditionId, added));
    }

    /// <summary>The runs of replicates in [first, end) that are not stored.</summary>
    public IEnumerable<(int First, int Count)> Missing(string conditionId, int first, int end) => ShelfOf(conditionId).Gaps(first, end);

    public int Done(Condition condition) => condition.Replicates - Missing(condition.Id, 0, condition.Replicates).Sum(gap => gap.Count);

    public long Done(IEnumerable<Condition> conditions) => conditions.Sum(condition => (long)Done(condition));

    public long Failed(IEnumerable<Condition> conditions) => conditions.Sum(condition => Failures(condition).LongCount());

    public IEnumerable<ReplicateFailure> Failures(Condition condition) =>
        BlocksOf(condition.Id).SelectMany(block => block.Failures).Where(failure => failure.Replicate < condition.Replicates);

    private Shelf ShelfOf(string conditionId) => shelves.GetValueOrDefault(conditionId, Shelf.Bare);

    // The gaps are kept beside the blocks because they stay few, however many blocks there are.
    private sealed record Shelf(ImmutableSortedSet<ReplicateBlock> Blocks, ImmutableArray<(int First, int End)> Free)
    {
        public static Shelf Bare { get; } =
            new(ImmutableSortedSet.Create<ReplicateBlock>(Comparer<ReplicateBlock>.Create((x, y) => x.First.CompareTo(y.First))),
                [(0, int.MaxValue)]);

        public IEnumerable<(int First, int Count)> Gaps(int first, int end) => Free
            .Where(gap => gap.First < end && gap.End > first)
            .Select(gap => (Math.Max(gap.First, first), Math.Min(gap.End, end) - Math.Max(gap.First, first)));

        public Shelf With(ReplicateBlock block)
        {
            var gap = Free.First(gap => gap.End > block.First);
            int index = Free.IndexOf(gap);
            (int First, int End)[] sides = [(gap.First, block.First), (block.End, gap.End)];
            return new(Blocks.Add(block), Free.RemoveAt(index).InsertRange(index, sides.Where(side => side.First < side.End)));
        }
    }
}
