using OtGof.Coordinator.Runs;
using OtGof.Inference;
using OtGof.Reports.OfStudies;
using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Cli.Studies;

/// <summary>Prints what a run would compute and how long that would take here. It writes no file.</summary>
internal static class DryRun
{
    private const int MaxCellsListed = 50, MaxValuesListed = 12;

    public static void Print(StudyBatch batch, Catalog catalog, int threads, TextWriter output, CancellationToken cancellation)
    {
        string Expected(double seconds) =>
            $"about {Wording.Duration(TimeSpan.FromSeconds(Math.Min(seconds / threads, 1e11)))} on {Numbers.Count(threads, "thread")}";
        int cells = 0;
        double total = 0;
        bool mayGrow = false;
        foreach (var study in batch.Studies)
        {
            var store = study.Folder is null ? ReplicateStore.Empty : RunFolder.Resume(study.Folder, study.Plan).Store;
            var plan = study.Plan.Advance(store);
            var cost = CostEstimate.Measure(plan.Conditions, store, catalog, cancellation);
            string round = plan.MayGrow ? $" in round {plan.OpenRound}" : "";
            output.Say($"{Cells(plan)}\n\n{plan.Name}: {Numbers.Count(plan.Cells.Count, "cell")}, "
                + $"{Numbers.Count(cost.Replicates, "replicate")} to compute{round}, {Expected(cost.Seconds)}.");
            if (plan is { MayGrow: true, Precision: { } precision })
            {
                int count = (int)Math.Min(plan.Replicates, Math.Round(0.25 / precision / precision));
                output.WriteLine($"Later rounds add replicates until the precision is reached, up to {plan.Replicates:N0} a condition.");
                output.WriteLine($"With {count:N0} for each it would take {Expected(cost.SecondsFor(Grown(plan, count)))}. "
                    + "Rates near 0 or 1 need fewer, and a simulated critical value needs more.");
            }

            if (plan is { MayGrow: true, Power: not null })
            {
                output.WriteLine($"Later rounds add values of n, up to {plan.MaxN:N0}. Their cost depends on the powers found.");
            }

            output.Write(batch.IsFolder ? "\n" : "");
            cells += plan.Cells.Count;
            total += cost.Seconds;
            mayGrow |= plan.MayGrow;
        }

        if (batch.IsFolder)
        {
            output.WriteLine($"In all: {Numbers.Count(cells, "cell")}, {Expected(total)}{(mayGrow ? ", and later rounds" : "")}.");
        }
    }

    // The conditions with this many data sets, and the shared nulls as they are.
    private static IEnumerable<Condition> Grown(StudyPlan plan, int count)
    {
        var observed = plan.Evidence.Select(evidence => evidence.Observed?.Condition).ToHashSet();
        return plan.Conditions.Select(one => observed.Contains(one) ? one with { Replicates = Math.Max(count, one.Replicates) } : one);
    }

    // A large study is told by the values that each column takes.
    private static string Cells(StudyPlan plan)
    {
        IEnumerable<CellColumn> columns = [.. CellColumn.Leading, CellColumn.Repeats, CellColumn.Alpha, .. CellColumn.Extra(plan)];
        var used = columns.Where(column => plan.Cells.Any(cell => column.Value(cell) is not null)).ToList();
        if (plan.Cells.Count > MaxCellsListed)
        {
            return TextColumns.Align(["column", "values"], used.Select(column => new[] { column.Name, ValuesOf(column, plan) }));
        }

        return TextColumns.Align(
            [.. used.Select(column => column.IsNumeric ? $">{column.Name}" : column.Name)],
            plan.Cells.Select(cell => used.Select(column => column.TextIn(cell)).ToArray()));
    }

    private static string ValuesOf(CellColumn column, StudyPlan plan)
    {
        string[] values = [.. plan.Cells.Select(column.TextIn).Where(text => text is not "").Distinct()];
        string rest = values.Length > MaxValuesListed ? $" and {values.Length - MaxValuesListed} more" : "";
        return string.Join(", ", values.Take(MaxValuesListed)) + rest;
    }
}
