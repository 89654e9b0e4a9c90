using System.Diagnostics;
using OtGof.Inference;

namespace OtGof.Studies;

/// <summary>What is left of a plan, and one thread's seconds for it on this machine.</summary>
internal sealed record CostEstimate(long Replicates, double Seconds)
{
    private const int TimedConditions = 4;
    private static readonly TimeSpan TimingOfOne = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan PatienceWithOne = TimeSpan.FromSeconds(2);

    /// <summary>The plan's guesses, corrected by timing a few conditions, which are drawn in proportion to their guessed time.</summary>
    public static CostEstimate Measure(StudyPlan plan, ReplicateStore store, Catalog catalog, CancellationToken cancellation)
    {
        var missing = plan.Conditions
            .Select(condition => condition with { Replicates = condition.Replicates - store.Done(condition) })
            .Where(condition => condition.Replicates > 0)
            .OrderBy(condition => condition.Cost)
            .ToList();
        long replicates = missing.Sum(condition => (long)condition.Replicates);
        double guess = missing.Sum(GuessOf);
        if (guess == 0)
        {
            return new(replicates, 0);
        }

        var simulator = new Simulator(catalog);
        double correction = Enumerable.Range(0, TimedConditions)
            .CountBy(draw => ConditionAt(missing, guess * (draw + 0.5) / TimedConditions))
            .Sum(draws => draws.Value * Time(draws.Key, simulator, cancellation) / draws.Key.Cost) / TimedConditions;
        return new(replicates, guess * correction);
    }

    private static double GuessOf(Condition condition) => condition.Cost * condition.Replicates;

    // The condition that would be running after so many seconds, if they ran in turn and as guessed.
    private static Condition ConditionAt(List<Condition> conditions, double seconds)
    {
        foreach (var condition in conditions)
        {
            seconds -= GuessOf(condition);
            if (seconds <= 0)
            {
                return condition;
            }
        }

        return conditions[^1];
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
