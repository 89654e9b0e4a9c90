using OtGof.Studies.Rates;

namespace OtGof.Studies;

/// <summary>A study's rates, derived from the statistics stored so far.</summary>
internal sealed class StudyResults
{
    private readonly CellEstimator estimator;

    private StudyResults(StudyPlan plan, ReplicateStore store)
    {
        (Plan, Store, estimator) = (plan, store, new CellEstimator(store, plan.Seed));
        Rows = [.. plan.Cells.Zip(plan.Evidence, estimator.Estimate)];
        IsPartial = !plan.IsCompleteIn(store);
    }

    public StudyPlan Plan { get; }

    public ReplicateStore Store { get; }

    public IReadOnlyList<CellResult> Rows { get; }

    public bool IsPartial { get; }

    public ScriptNotes Scripts => field ??= ScriptNotes.Of(Plan.Conditions, Store);

    public static StudyResults Of(StudyPlan plan, ReplicateStore store) => new(plan, store);

    /// <summary>The replicates behind a row that did not fail, numbered from 0. The p-value is null until there is a null law.</summary>
    public IEnumerable<(int Replicate, double Statistic, double? PValue)> ReplicatesOf(int row) => estimator.Replicates(Plan.Evidence[row]);

    /// <summary>The simulated null values behind a row, if it has any.</summary>
    public double[]? NullStatisticsOf(int row) =>
        Plan.Evidence[row] is Evidence.Simulated simulated ? estimator.NullOf(simulated).Statistics : null;
}
