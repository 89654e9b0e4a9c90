using System.Collections.Immutable;
using OtGof.Protocol;
using OtGof.Studies;

namespace OtGof.Coordinator.Scheduling;

/// <summary>A shard to issue, and how many workers have crashed or died on it.</summary>
internal sealed record Attempt(ShardKey Key, int Crashes = 0);

/// <summary>What is left of one running study, and how it is cut into shards.</summary>
internal sealed record Backlog
{
    private const double MinShardSeconds = 0.1;

    // The conditions advance together, in passes up to these shares of their replicates, so that every rate shows early and then
    // tightens. Each pass pays a condition's set-up again, so the passes are few and none is very short.
    private const int MinPassReplicates = 100;
    private static readonly double[] Passes = [0.1, 0.3, 1];

    private readonly Dictionary<string, int> positions;

    public Backlog(string studyId, IReadOnlyList<Condition> conditions, IEnumerable<Outline.Types.Gap> gaps)
    {
        var gapsOf = gaps.ToLookup(gap => gap.ConditionId, gap => (gap.First, gap.First + gap.Count));
        StudyId = studyId;
        positions = conditions.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        Conditions = [.. conditions.Select(condition => new PendingCondition(condition, [.. gapsOf[condition.Id]]))];
        (Pass, Open) = FirstOpenPass(Conditions);
    }

    public string StudyId { get; }

    public IReadOnlyCollection<string> PluginHashes { get; init; } = [];

    /// <summary>Shards that came back undone. They go out again first and unchanged, so that their crashes add up.</summary>
    public ImmutableList<Attempt> Retries { get; init; } = [];

    /// <summary>How many of the study's shards are on workers.</summary>
    public int Leased { get; init; }

    /// <summary>When the study was last given a worker, counted in shards issued.</summary>
    public long LastServed { get; init; }

    /// <summary>Nothing is issued while other studies are searched for replicates that this one can reuse.</summary>
    public bool IsOnHold { get; init; }

    public bool HasFresh => !IsOnHold && !Open.IsEmpty;

    private ImmutableList<PendingCondition> Conditions { get; init; }

    private double Pass { get; init; }

    /// <summary>The positions of the conditions that have replicates to issue in this pass.</summary>
    private ImmutableSortedSet<int> Open { get; init; }

    private ImmutableDictionary<WorkerId, int> Affinity { get; init; } = ImmutableDictionary<WorkerId, int>.Empty;

    private int Cursor { get; init; }

    public PendingCondition? PendingOf(ShardKey key) =>
        positions.TryGetValue(key.ConditionId, out int position) ? Conditions[position] : null;

    /// <summary>
    /// Cuts a fresh shard. A worker stays on its condition, whose set-up it has paid for, and then takes the next in turn.
    /// </summary>
    public (Backlog Left, ShardKey Key) Cut(WorkerId worker, double seconds, int threads)
    {
        bool stays = Affinity.TryGetValue(worker, out int position) && Open.Contains(position);
        if (!stays)
        {
            int index = Open.IndexOf(Cursor);
            position = Open[(index < 0 ? ~index : index) % Open.Count];
        }

        var pending = Conditions[position];
        if (Open.Count < threads)
        {
            // Towards the end shards shrink, so that all workers finish together.
            seconds = Math.Min(seconds, Math.Max(MinShardSeconds, pending.Remaining * pending.Cost * Open.Count / (2 * threads)));
        }

        var (first, count) = pending.Next(seconds);
        var key = new ShardKey { StudyId = StudyId, ConditionId = pending.Condition.Id, First = first, Count = count };
        var rest = Change(key, pending => pending.Without(first, count));
        return (stays ? rest : rest with { Affinity = Affinity.SetItem(worker, position), Cursor = position + 1 }, key);
    }

    public Backlog Measure(ShardKey key, double seconds) => Change(key, pending => pending.Measure(key.Count, seconds));

    /// <summary>Removes replicates that are in the journal, or that another study is computing.</summary>
    public Backlog Without(ShardKey key) => Change(key, pending => pending.Without(key.First, key.Count)) with
    {
        Retries = Retries.RemoveAll(retry => retry.Key.Equals(key)),
    };

    /// <summary>
    /// One thread's seconds for all that is left, with the shards that are <paramref name="leased"/>. Null until one is timed.
    /// </summary>
    public double? SecondsLeft(IEnumerable<ShardKey> leased)
    {
        var measured = Conditions.Where(pending => pending.IsMeasured).ToList();
        if (measured.Count == 0)
        {
            return null;
        }

        // Conditions not yet begun are taken to be as far from their guess as the others were.
        double correction = measured.Sum(pending => pending.Cost * pending.Condition.Replicates)
            / Math.Max(measured.Sum(pending => pending.Condition.Cost * pending.Condition.Replicates), 1e-12);
        double Cost(PendingCondition pending) => pending.IsMeasured ? pending.Cost : pending.Condition.Cost * correction;
        return Conditions.Sum(pending => pending.Remaining * Cost(pending))
            + leased.Concat(Retries.Select(retry => retry.Key)).Sum(key => key.Count * Cost(PendingOf(key)!));
    }

    private static bool IsOpen(PendingCondition pending, double pass) =>
        pending.Free is [var run, ..] && run.First < Math.Max(pass * pending.Condition.Replicates, MinPassReplicates);

    private static (double Pass, ImmutableSortedSet<int> Open) FirstOpenPass(ImmutableList<PendingCondition> conditions)
    {
        double pass = Passes.FirstOrDefault(pass => conditions.Exists(pending => IsOpen(pending, pass)), 1);
        return (pass, [.. conditions.Index().Where(entry => IsOpen(entry.Item, pass)).Select(entry => entry.Index)]);
    }

    private Backlog Change(ShardKey key, Func<PendingCondition, PendingCondition> change)
    {
        if (!positions.TryGetValue(key.ConditionId, out int position))
        {
            return this;
        }

        var pending = change(Conditions[position]);
        var conditions = Conditions.SetItem(position, pending);
        var open = IsOpen(pending, Pass) ? Open : Open.Remove(position);
        if (!open.IsEmpty || Open.IsEmpty)
        {
            return this with { Conditions = conditions, Open = open };
        }

        var next = FirstOpenPass(conditions);
        return this with { Conditions = conditions, Pass = next.Pass, Open = next.Open };
    }
}
