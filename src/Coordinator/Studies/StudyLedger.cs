using OtGof.Protocol;
using OtGof.Studies;

namespace OtGof.Coordinator.Studies;

/// <summary>A study's record held against its plan. Pure: it says what to journal and what to answer.</summary>
internal sealed record StudyLedger
{
    private readonly string? obstacle;

    public StudyLedger(string id, StudyRecord record, Planner planner, int numericsVersion)
    {
        Id = id;
        Record = record;
        Spec = record.Spec!;
        IWorkPlan plan = FixedPlan.Empty;
        try
        {
            plan = planner(Spec);
        }
        catch (InputException error)
        {
            obstacle = Bounds.Clip($"The coordinator that holds the study cannot read it: {error.Message}");
        }

        Round = RoundProgress.Of(plan, record.Store);
        if (Spec.NumericsVersion != numericsVersion && !Round.IsComplete)
        {
            obstacle = $"It was begun with numerics version {Spec.NumericsVersion}, and this release has {numericsVersion}. "
                + "Its results so far can be read, but not extended.";
        }
    }

    public string Id { get; }

    public StudySpec Spec { get; }

    public StudyRecord Record { get; private init; }

    public Phase Phase => Record.Phase.Phase == Phase.Cancelled ? Phase.Cancelled
        : obstacle is not null ? Phase.Stopped
        : Round.IsComplete ? Phase.Done
        : Record.Phase.Phase;

    private RoundProgress Round { get; init; }

    private bool TakesReplicates => Phase != Phase.Cancelled && obstacle is null;

    /// <summary>Done and cancelled are final, and only a running study can be paused or stopped.</summary>
    public bool Allows(Phase next) => Phase is not (Phase.Done or Phase.Cancelled) && next != Record.Phase.Phase
        && (next is Phase.Running or Phase.Cancelled || (next is Phase.Paused or Phase.Stopped && Phase == Phase.Running));

    /// <summary>Whether a result adds anything. One that does not is acknowledged without being journalled.</summary>
    public bool Wants(ShardResult result) => TakesReplicates && result.NumericsVersion == Spec.NumericsVersion
        && Round.Conditions.TryGetValue(result.Key.ConditionId, out var condition) && result.Block.Answers(result.Key, condition)
        && GapsFilledBy(result.Block).Any();

    /// <summary>The parts of blocks from elsewhere that the plan needs and the record lacks.</summary>
    public IEnumerable<Block> Missing(IEnumerable<Block> blocks) => TakesReplicates ? blocks.SelectMany(MissingParts) : [];

    public StudyLedger With(PhaseChange change) => this with { Record = Record.Apply(new StudyEvent { PhaseChanged = change }) };

    public StudyLedger At(long unixMs) => this with { Record = Record with { UpdatedUnixMs = unixMs } };

    public (StudyLedger Ledger, int Fresh) With(Block block)
    {
        var gaps = GapsFilledBy(block).ToList();
        int fresh = gaps.Sum(gap => gap.Count);
        int failed = block.Failures.Count(failure =>
            gaps.Exists(gap => failure.Replicate >= gap.First && failure.Replicate < gap.First + gap.Count));
        var record = Record.With(block);
        var round = Round with { Done = Round.Done + fresh, Failures = Round.Failures + failed };

        // The next round opens with the replicate that ends this one, so the study never seems done in between.
        return (this with { Record = record, Round = round.IsComplete ? RoundProgress.Of(round.Plan, record.Store) : round }, fresh);
    }

    public StudySummary Summarize(long revision) => new()
    {
        StudyId = Id,
        Revision = revision,
        Name = Spec.Name,
        Phase = Phase,
        Reason = Phase == Phase.Stopped ? obstacle ?? Record.Phase.Reason : "",
        SubmittedUnixMs = Spec.SubmittedUnixMs,
        Done = Round.Done,
        Total = Round.Total,
        OpenRound = Round.Plan.OpenRound,
        Failures = Round.Failures,
        Reused = Record.Reused,
        CoreSeconds = Record.CoreSeconds,
        UpdatedUnixMs = Record.UpdatedUnixMs,
        TakesUploads = Spec.Client != "",
    };

    public Outline Outline(long revision)
    {
        var gaps = Round.Plan.Conditions.SelectMany(condition => Record.Store.Missing(condition.Id, 0, condition.Replicates)
            .Select(gap => new Outline.Types.Gap { ConditionId = condition.Id, First = gap.First, Count = gap.Count }));
        return new() { Summary = Summarize(revision), Spec = Spec, Gaps = { gaps.Take(Bounds.Gaps) }, Bookmark = { Round.Plan.Bookmark } };
    }

    private IEnumerable<Block> MissingParts(Block block)
    {
        if (!Round.Conditions.TryGetValue(block.ConditionId, out var condition) || !block.Fits(condition))
        {
            return [];
        }

        return GapsFilledBy(block)
            .Where(gap => gap.First < condition.Replicates)
            .Select(gap => block.Slice(gap.First, Math.Min(gap.First + gap.Count, condition.Replicates), block.Origin));
    }

    private IEnumerable<(int First, int Count)> GapsFilledBy(Block block) =>
        Record.Store.Missing(block.ConditionId, block.First, block.End);

    private sealed record RoundProgress(IWorkPlan Plan, Dictionary<string, Condition> Conditions, long Total, long Done, long Failures)
    {
        public bool IsComplete => Done == Total;

        /// <summary>The round that the store has reached.</summary>
        public static RoundProgress Of(IWorkPlan earlier, ReplicateStore store)
        {
            var plan = earlier.Advance(store);
            var conditions = plan.Conditions;
            long total = conditions.Sum(condition => (long)condition.Replicates);
            return new(plan, conditions.ToDictionary(condition => condition.Id), total, store.Done(conditions), store.Failed(conditions));
        }
    }
}
