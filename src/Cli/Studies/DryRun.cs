using System.Diagnostics;
using OtGof.Inference;
using OtGof.Reports.OfStudies;
using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Cli.Studies;

/// <summary>Prints what a run would compute and how long that would take here. It writes no file.</summary>
internal static class DryRun
{
    private const int TimedConditions = 4;
    private static readonly TimeSpan TimingOfOne = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan PatienceWithOne = TimeSpan.FromSeconds(2);

    private static readonly CellColumn[] Columns = [.. CellColumn.Leading, CellColumn.Repeats, CellColumn.Alpha];

    public static void Print(StudyBatch batch, Catalog catalog, int threads, TextWriter output, CancellationToken cancellation)
    {
        string Expected(double seconds) =>
            $"about {Wording.Duration(TimeSpan.FromSeconds(Math.Min(seconds / threads, 1e11)))} on {Numbers.Count(threads, "thread")}";
        double total = 0;
        foreach (var (_, plan, folder) in batch.Studies)
        {
            var store = folder is null ? ReplicateStore.Empty : RunFolder.Resume(folder, plan).Store;
            var missing = plan.Conditions
                .Select(condition => condition with { Replicates = condition.Replicates - store.Done(condition) }).ToList();
            double seconds = Seconds([.. missing.Where(condition => condition.Replicates > 0)], new Simulator(catalog), cancellation);
            total += seconds;
            output.Say(
                $"{Cells(plan.Cells)}\n\n{plan.Name}: {Numbers.Count(plan.Cells.Count, "cell")}, "
                + $"{Numbers.Count(missing.Sum(condition => (long)condition.Replicates), "replicate")} to compute, {Expected(seconds)}."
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
            cells.Select(cell => used.Select(column => CellColumn.Text(column.Value(cell))).ToArray()));
    }

    // The plan's guesses, corrected by timing a few conditions, which are drawn in proportion to their guessed share of the time.
    private static double Seconds(List<Condition> conditions, Simulator simulator, CancellationToken cancellation)
    {
        double guess = 0;
        var cumulative = conditions.OrderBy(condition => condition.Cost)
            .Select(condition => (Condition: condition, Through: guess += condition.Cost * condition.Replicates))
            .ToList();
        return guess == 0 ? 0 : guess / TimedConditions * Enumerable.Range(0, TimedConditions)
            .Select(draw => cumulative.First(entry => entry.Through >= guess * (draw + 0.5) / TimedConditions).Condition)
            .GroupBy(condition => condition)
            .Sum(draws => draws.Count() * Time(draws.Key, simulator, cancellation) / draws.Key.Cost);
    }

    private static double Time(Condition condition, Simulator simulator, CancellationToken cancellation)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(PatienceWithOne);

        // The fastest round counts: the first pays for the set-up, and early ones run code that is not yet optimised.
        double fastest = double.PositiveInfinity;
        try
        {
            for (var (count, spent) = (1, TimeSpan.Zero); spent < TimingOfOne || count <= 2; count = Math.Min(2 * count, 1024))
            {
                var clock = Stopwatch.StartNew();
                simulator.Run(condition.Definition, 0, count, patience.Token);
                fastest = Math.Min(fastest, clock.Elapsed.TotalSeconds / count);
                spent += count == 1 ? TimeSpan.Zero : clock.Elapsed;
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            // Too slow to time in a dry run.
        }

        return double.IsFinite(fastest) ? fastest : Math.Max(condition.Cost, PatienceWithOne.TotalSeconds);
    }
}
