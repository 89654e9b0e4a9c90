using System.Diagnostics;
using OtGof.Inference;

namespace OtGof.Studies;

/// <summary>What some conditions still lack, and one thread's seconds for it on this machine.</summary>
internal sealed class CostEstimate
{
    private const int TimedConditions = 4;
    private static readonly TimeSpan TimingOfOne = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan PatienceWithOne = TimeSpan.FromSeconds(2);

    private readonly ReplicateStore store;
    private readonly double correction;

    private CostEstimate(IEnumerable<Condition> conditions, ReplicateStore store, double correction)
    {
        this.store = store;
        this.correction = correction;
        Replicates = Missing(conditions, store).Sum(condition => (long)condition.Replicates);
        Seconds = SecondsFor(conditions);
    }

    public long Replicates { get; }

    public double Seconds { get; }

    /// <summary>The plan's guesses, corrected by timing a few conditions, which are drawn in proportion to their guessed time.</summary>
    public static CostEstimate Measure(
        IReadOnlyList<Condition> conditions, ReplicateStore store, Catalog catalog, CancellationToken cancellation)
    {
        var missing = Missing(conditions, store).OrderBy(condition => condition.Cost).ToList();
        double guess = missing.Sum(GuessOf);
        var simulator = new Simulator(catalog);
        double correction = Enumerable.Range(0, guess > 0 ? TimedConditions : 0)
            .CountBy(draw => ConditionAt(missing, guess * (draw + 0.5) / TimedConditions))
            .Sum(draws => draws.Value * Time(draws.Key, simulator, cancellation) / draws.Key.Cost) / TimedConditions;
        return new(conditions, store, correction);
    }

    /// <summary>For the measured conditions with other numbers of replicates.</summary>
    public double SecondsFor(IEnumerable<Condition> conditions) => correction * Missing(conditions, store).Sum(GuessOf);

    private static IEnumerable<Condition> Missing(IEnumerable<Condition> conditions, ReplicateStore store) => conditions
        .Select(condition => condition with { Replicates = condition.Replicates - store.Done(condition) })
        .Where(condition => condition.Replicates > 0);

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
