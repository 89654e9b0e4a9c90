using OtGof.Coordinator.Runs;
using OtGof.Inference;
using OtGof.Reports.OfStudies;
using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Cli.Studies;

/// <summary>Prints what a run would compute and how long that would take here. It writes no file.</summary>
internal static class DryRun
{
    private static readonly CellColumn[] Columns = [.. CellColumn.Leading, CellColumn.Repeats, CellColumn.Alpha];

    public static void Print(StudyBatch batch, Catalog catalog, int threads, TextWriter output, CancellationToken cancellation)
    {
        string Expected(double seconds) =>
            $"about {Wording.Duration(TimeSpan.FromSeconds(Math.Min(seconds / threads, 1e11)))} on {Numbers.Count(threads, "thread")}";
        double total = 0;
        foreach (var (_, plan, folder) in batch.Studies)
        {
            var store = folder is null ? ReplicateStore.Empty : RunFolder.Resume(folder, plan).Store;
            var cost = CostEstimate.Measure(plan.Advance(store), store, catalog, cancellation);
            total += cost.Seconds;
            output.Say(
                $"{Cells(plan.Cells)}\n\n{plan.Name}: {Numbers.Count(plan.Cells.Count, "cell")}, "
                + $"{Numbers.Count(cost.Replicates, "replicate")} to compute, {Expected(cost.Seconds)}."
                + (batch.IsFolder ? "\n" : ""));
        }

        if (batch.IsFolder)
        {
            output.WriteLine($"In all: {Numbers.Count(batch.Studies.Sum(study => study.Plan.Cells.Count), "cell")}, {Expected(total)}.");
        }
    }

    private static string Cells(IReadOnlyList<Cell> cells)
    {
        var used = Columns.Where(column => cells.Any(cell => column.Value(cell) is not null)).ToList();
        return TextColumns.Align(
            [.. used.Select(column => column.IsNumeric ? $">{column.Name}" : column.Name)],
            cells.Select(cell => used.Select(column => column.TextIn(cell)).ToArray()));
    }
}
