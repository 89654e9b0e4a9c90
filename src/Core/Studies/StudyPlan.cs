using OtGof.Inference;
using OtGof.Studies.Files;
using OtGof.Studies.Growth;
using OtGof.Studies.Planning;
using OtGof.Studies.Rates;

namespace OtGof.Studies;

/// <summary>
/// One round of a checked study: the cells of its results, and the conditions that must be simulated to fill them.
/// A study has a single round unless it has a precision or a power to reach.
/// </summary>
internal sealed class StudyPlan : IWorkPlan
{
    private readonly CheckedStudy study;
    private readonly Round round;

    // Replicates are pure functions, so every store that completes a round gives the same next one.
    private StudyPlan? successor;

    private StudyPlan(CheckedStudy study, Round round)
    {
        this.study = study;
        this.round = round;
        PlannedCell Added((int Curve, int N) point) => study.Curves[point.Curve].At(point.N)!;
        PlannedCell[] cells = [.. study.Listed, .. round.Added.Order().Select(Added)];
        Cells = [.. cells.Select(cell => cell.Cell)];
        Evidence = [.. cells.Select(cell => cell.Evidence.With(round.Resize))];

        // In the order of their coming, so that a condition keeps its number.
        var conditions = study.Listed.Concat(round.Added.Select(Added)).SelectMany(cell => cell.Evidence.Conditions);
        Conditions = [.. conditions.DistinctBy(condition => condition.Id).Select(round.Resize)];
        MayGrow = study.File.Goals.IsSet;
    }

    public string Name => study.File.Name;

    public long Seed => study.File.Seed;

    /// <summary>The data sets of each condition, or with a <see cref="Precision"/> their ceiling.</summary>
    public int Replicates => study.Replicates;

    public double? Precision => study.File.Goals.Precision;

    public double? Power => study.File.Goals.Power;

    public int MaxN => study.File.Goals.MaxN;

    /// <summary>The text of the study file.</summary>
    public string Source => study.Source;

    /// <summary>The null models as their author spelled them.</summary>
    public IReadOnlyList<string> Nulls => [.. study.File.Nulls.Select(model => model.Text())];

    public IEnumerable<(string Name, string Model)> DataModels => study.File.Data.Select(data => (data.Key, data.Text()));

    public IReadOnlyList<string> VariedNames => study.File.Variation.Names;

    public IReadOnlyList<Condition> Conditions { get; }

    /// <summary>The cells that the file lists, then those that the search for sample sizes has added.</summary>
    public IReadOnlyList<Cell> Cells { get; }

    /// <summary>For each cell, the conditions and columns that it is derived from.</summary>
    public IReadOnlyList<Evidence> Evidence { get; }

    public IReadOnlyList<string> PluginHashes => study.PluginHashes;

    public IReadOnlyList<string> Warnings => study.Warnings;

    /// <summary>The replicates of all conditions, simulated nulls included.</summary>
    public long Total => Conditions.Sum(condition => (long)condition.Replicates);

    /// <summary>Whether a later round may add to the conditions.</summary>
    public bool MayGrow { get; private init; }

    public int OpenRound => MayGrow ? round.Number : 0;

    public IReadOnlyList<int> Bookmark => round.Number == 1 ? [] :
    [
        round.Number,
        round.Added.Count,
        .. round.Added.SelectMany(point => new[] { point.Curve, point.N }),
        .. Conditions.Select(condition => condition.Replicates),
    ];

    // The estimates of an earlier round that still hold. Resampling their errors again would be most of a round's work.
    private Dictionary<Cell, CellResult> Settled { get; init; } = [];

    /// <summary>Reads and checks a study, and plans its first round. <paramref name="replicates"/> overrides the file's count.</summary>
    public static StudyPlan Parse(string toml, string fileName, Catalog catalog, int? replicates = null)
    {
        var file = new StudyFile(toml, fileName);
        int count = SettingLimits.CheckCount("replicates", replicates ?? file.Replicates, SettingLimits.Replicates);
        return new(new CheckedStudy(toml, file, catalog, count), Round.First);
    }

    /// <summary>Whether this round is complete.</summary>
    public bool IsCompleteIn(ReplicateStore store) => store.Done(Conditions) == Total;

    /// <summary>Whether this round and all that follow it are complete.</summary>
    public bool IsFinishedIn(ReplicateStore store) => Advance(store).IsCompleteIn(store);

    /// <inheritdoc cref="IWorkPlan.Advance"/>
    public StudyPlan Advance(ReplicateStore store)
    {
        var plan = this;
        while (plan.MayGrow && plan.IsCompleteIn(store))
        {
            plan = plan.successor ??= plan.Next(store);
        }

        return plan;
    }

    IWorkPlan IWorkPlan.Advance(ReplicateStore store) => Advance(store);

    public IWorkPlan At(IReadOnlyList<int> bookmark)
    {
        if (bookmark is not [int number, int added, ..])
        {
            return this;
        }

        var points = bookmark.Skip(2).Take(2 * added).Chunk(2).Select(pair => (pair[0], pair[1]));
        var widened = Round.First with { Number = number, Added = [.. points] };
        var counts = new StudyPlan(study, widened).Conditions
            .Zip(bookmark.Skip(2 + (2 * added)), (condition, count) => KeyValuePair.Create(condition.Id, count));
        return new StudyPlan(study, widened with { Counts = widened.Counts.AddRange(counts) });
    }

    public CellResult[] Estimate(CellEstimator estimator) =>
        [.. Cells.Zip(Evidence, (cell, evidence) => Settled.GetValueOrDefault(cell) ?? estimator.Estimate(cell, evidence))];

    /// <summary>The search for each curve's sample size, as far as these rows take it.</summary>
    public IEnumerable<SampleSizeSearch> Searches(IReadOnlyList<CellResult> rows)
    {
        var points = rows.ToLookup(row => row.Cell.Curve());
        return study.Curves.Select(curve => new SampleSizeSearch(curve, points[curve.Cell], Power!.Value, MaxN));
    }

    /// <summary>What is left of a cell for a null law that all data models share.</summary>
    public Cell WithoutData(Cell cell) =>
        cell with { Data = null, IsLevel = false, IsAdded = false, Varied = Variation.UsedBy(study.File.NullModels, cell.Varied) };

    private StudyPlan Next(ReplicateStore store)
    {
        var rows = Estimate(new CellEstimator(store, Seed));
        if (round.Next(this, rows) is { } next)
        {
            var unchanged = rows.Where((_, row) => Evidence[row].Conditions.All(condition => next.Resize(condition) == condition));
            var plan = new StudyPlan(study, next) { Settled = unchanged.ToDictionary(row => row.Cell) };
            if (CheckedStudy.StatisticsOf(plan.Conditions) <= StudyLimits.StoredStatistics)
            {
                return plan;
            }
        }

        return new(study, round) { MayGrow = false, Settled = rows.ToDictionary(row => row.Cell) };
    }
}
