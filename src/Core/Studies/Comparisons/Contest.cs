using System.Collections.Concurrent;

namespace OtGof.Studies.Comparisons;

/// <summary>A power beside the highest one of its scenario.</summary>
/// <param name="IsBest">No test has a higher rate.</param>
/// <param name="Shortfall">The best test's rate less this one's.</param>
internal sealed record Placing(bool IsBest, Difference Shortfall)
{
    /// <summary>The best, or not significantly worse.</summary>
    public bool IsNearBest => IsBest || Shortfall.Value <= 0 || !Shortfall.IsSignificant;
}

/// <summary>Compares the tests of each scenario of a study.</summary>
internal sealed class Contest(StudyResults results)
{
    private readonly ConcurrentDictionary<int, Rejections> rejections = [];
    private readonly ConcurrentDictionary<Cell, Placing?> placings = [];
    private readonly ILookup<Cell, int> scenarios = Enumerable.Range(0, results.Rows.Count)
        .Where(row => results.Rows[row].Rate is not null)
        .ToLookup(row => results.Rows[row].Cell.Scenario());

    /// <summary>Each pair of tests once, in the order of the study's cells.</summary>
    public IEnumerable<(Cell First, Cell Second, Difference Difference)> Pairs()
    {
        foreach (var scenario in scenarios)
        {
            foreach (var (first, second) in scenario.SelectMany((first, i) => scenario.Skip(i + 1).Select(second => (first, second))))
            {
                if (Between(first, second) is { } difference)
                {
                    yield return (results.Rows[first].Cell, results.Rows[second].Cell, difference);
                }
            }
        }
    }

    /// <summary>Null for a level, for a cell without a rate, and for a power that has no rival.</summary>
    public Placing? PlacingOf(CellResult row) =>
        row is { Cell.IsLevel: false, Rate: not null } ? placings.GetOrAdd(row.Cell, Place) : null;

    private Placing? Place(Cell cell)
    {
        int[] powers = [.. scenarios[cell.Scenario()].Where(row => !results.Rows[row].Cell.IsLevel)];
        int own = results.RowOf(cell);
        int best = powers.MaxBy(row => results.Rows[row].Rate);
        bool isBest = results.Rows[own].Rate == results.Rows[best].Rate;
        return powers.Length > 1 && Between(isBest ? own : best, own) is { } shortfall ? new(isBest, shortfall) : null;
    }

    private Difference? Between(int first, int second) => RejectionsOf(first).Less(RejectionsOf(second));

    private Rejections RejectionsOf(int row) => rejections.GetOrAdd(row, _ => Rejections.Of(results, row));
}
