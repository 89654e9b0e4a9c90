using OtGof.Inference.NullLaws;
using OtGof.Studies.Comparisons;
using OtGof.Studies.Growth;
using OtGof.Studies.Rates;

namespace OtGof.Studies;

/// <summary>A study's rates, derived from the statistics stored so far.</summary>
internal sealed class StudyResults
{
    private readonly CellEstimator estimator;
    private readonly Dictionary<Cell, int> rowOf;

    private StudyResults(StudyPlan plan, ReplicateStore store)
    {
        Plan = plan;
        Store = store;
        IsPartial = !plan.IsCompleteIn(store);
        estimator = new CellEstimator(store, plan.Seed);
        var rule = plan.Precision is { } precision && !IsPartial ? new PrecisionRule(precision, plan.Replicates) : null;
        Rows = [.. LevelCheck.Apply(plan.Estimate(estimator)).Select(row => rule?.Annotate(row) ?? row)];
        rowOf = Rows.Index().ToDictionary(row => row.Item.Cell, row => row.Index);
        SampleSizes = [.. plan.Searches(Rows).Select(search => search.Answer(IsPartial))];
        Contest = new(this);
    }

    /// <summary>The round that the stored replicates have reached.</summary>
    public StudyPlan Plan { get; }

    public ReplicateStore Store { get; }

    public IReadOnlyList<CellResult> Rows { get; }

    public bool IsPartial { get; }

    /// <summary>Empty unless the study has a wanted power.</summary>
    public IReadOnlyList<SampleSize> SampleSizes { get; }

    public Contest Contest { get; }

    public ScriptNotes Scripts => field ??= ScriptNotes.Of(Plan.Conditions, Store);

    public static StudyResults Of(StudyPlan plan, ReplicateStore store) => new(plan.Advance(store), store);

    public int RowOf(Cell cell) => rowOf[cell];

    public SimulatedNull NullLawOf(Evidence.Simulated evidence) => estimator.NullOf(evidence);

    /// <summary>The replicates behind a row that did not fail, numbered from 0. The p-value is null until there is a null law.</summary>
    public IEnumerable<(int Replicate, double Statistic, double? PValue)> ReplicatesOf(int row) => estimator.Replicates(Plan.Evidence[row]);

    /// <summary>The simulated null values behind a row, if it has any.</summary>
    public double[]? NullStatisticsOf(int row) =>
        Plan.Evidence[row] is Evidence.Simulated simulated ? NullLawOf(simulated).Statistics : null;
}
