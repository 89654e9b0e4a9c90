using System.Collections.Immutable;
using OtGof.Protocol;
using OtGof.Studies;

namespace OtGof.Coordinator.Scheduling;

/// <summary>A shard to issue, and how many workers have crashed or died on it.</summary>
internal sealed record Attempt(ShardKey Key, int Strikes = 0);

/// <summary>What is left of one running study, and how it is cut into shards.</summary>
internal sealed record Backlog
{
    private const double ShortestShardSeconds = 0.1;

    // The conditions advance together, in passes up to these shares of their replicates, so that every rate shows early and then
    // tightens. Each pass pays a condition's set-up again, so the passes are few and none is very short.
    private const int ShortestPass = 100;
    private static readonly double[] Passes = [0.1, 0.3, 1];

    private readonly Dictionary<string, int> positions;

    public Backlog(string studyId, IReadOnlyList<Condition> conditions, IEnumerable<Outline.Types.Gap> gaps)
    {
        var gapsOf = gaps.ToLookup(gap => gap.ConditionId, gap => (gap.First, gap.First + gap.Count));
        StudyId = studyId;
        positions = conditions.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        Lots = [.. conditions.Select(condition => new Lot(condition, [.. gapsOf[condition.Id]]))];
        (Pass, Open) = FirstOpenPass(Lots);
    }

    public string StudyId { get; }

    public IReadOnlyCollection<string> PluginHashes { get; init; } = [];

    /// <summary>Shards that came back undone. They go out again first and unchanged, so that their strikes add up.</summary>
    public ImmutableList<Attempt> Retries { get; init; } = [];

    /// <summary>How many of the study's shards are on workers.</summary>
    public int Leased { get; init; }

    /// <summary>When the study was last given a worker, counted in shards issued.</summary>
    public long LastServed { get; init; }

    public bool HasFresh => !Open.IsEmpty;

    private ImmutableList<Lot> Lots { get; init; }

    private double Pass { get; init; }

    /// <summary>The positions of the lots that have replicates to issue in this pass.</summary>
    private ImmutableSortedSet<int> Open { get; init; }

    private ImmutableDictionary<WorkerId, int> Affinity { get; init; } = ImmutableDictionary<WorkerId, int>.Empty;

    private int Cursor { get; init; }

    public Lot? LotOf(ShardKey key) => positions.TryGetValue(key.ConditionId, out int position) ? Lots[position] : null;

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

        var lot = Lots[position];
        if (Open.Count < threads)
        {
            // Towards the end shards shrink, so that all workers finish together.
            seconds = Math.Min(seconds, Math.Max(ShortestShardSeconds, lot.Remaining * lot.Cost * Open.Count / (2 * threads)));
        }

        var (first, count) = lot.Next(seconds);
        var key = new ShardKey { StudyId = StudyId, ConditionId = lot.Condition.Id, First = first, Count = count };
        var rest = Change(key, lot => lot.Without(first, count));
        return (stays ? rest : rest with { Affinity = Affinity.SetItem(worker, position), Cursor = position + 1 }, key);
    }

    public Backlog Measure(ShardKey key, double seconds) => Change(key, lot => lot.Measure(key.Count, seconds));

    /// <summary>Strikes off replicates that are in the journal, whoever issued them.</summary>
    public Backlog Complete(ShardKey key) =>
        Change(key, lot => lot.Without(key.First, key.Count)) with { Retries = Retries.RemoveAll(retry => retry.Key.Equals(key)) };

    /// <summary>
    /// One thread's seconds for all that is left, with the shards that are <paramref name="leased"/>. Null until one is timed.
    /// </summary>
    public double? SecondsLeft(IEnumerable<ShardKey> leased)
    {
        var measured = Lots.Where(lot => lot.IsMeasured).ToList();
        if (measured.Count == 0)
        {
            return null;
        }

        // Conditions not yet begun are taken to be as far from their guess as the others were.
        double correction = measured.Sum(lot => lot.Cost * lot.Condition.Replicates)
            / Math.Max(measured.Sum(lot => lot.Condition.Cost * lot.Condition.Replicates), 1e-12);
        double Cost(Lot lot) => lot.IsMeasured ? lot.Cost : lot.Condition.Cost * correction;
        return Lots.Sum(lot => lot.Remaining * Cost(lot))
            + leased.Concat(Retries.Select(retry => retry.Key)).Sum(key => key.Count * Cost(LotOf(key)!));
    }

    private static bool IsOpen(Lot lot, double pass) =>
        lot.Free is [var run, ..] && run.First < Math.Max(pass * lot.Condition.Replicates, ShortestPass);

    private static (double Pass, ImmutableSortedSet<int> Open) FirstOpenPass(ImmutableList<Lot> lots)
    {
        double pass = Passes.FirstOrDefault(pass => lots.Exists(lot => IsOpen(lot, pass)), 1);
        return (pass, [.. lots.Index().Where(entry => IsOpen(entry.Item, pass)).Select(entry => entry.Index)]);
    }

    private Backlog Change(ShardKey key, Func<Lot, Lot> change)
    {
        if (!positions.TryGetValue(key.ConditionId, out int position))
        {
            return this;
        }

        var lot = change(Lots[position]);
        var (lots, pass, open) = (Lots.SetItem(position, lot), Pass, IsOpen(lot, Pass) ? Open : Open.Remove(position));
        (pass, open) = open.IsEmpty && !Open.IsEmpty ? FirstOpenPass(lots) : (pass, open);
        return this with { Lots = lots, Pass = pass, Open = open };
    }
}
