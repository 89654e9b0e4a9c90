using OtGof.Reports.Tabulation;
using OtGof.Reports.Text;
using OtGof.Studies;
using OtGof.Studies.Comparisons;
using OtGof.Studies.Growth;
using OtGof.Studies.Rates;

namespace OtGof.Reports.OfStudies;

/// <summary>The rates of one null, p and α, and each power's distance from the best.</summary>
internal static class RateTables
{
    private const string Best = "*", NearBest = "°", Imprecise = "§", Ties = "¶";

    public static PaperTable Rates(CellResult[] rows, StudyResults results)
    {
        var title = "Rejection rates (%), " + StudySlice.PartOf(rows[0].Cell);
        var table = CellTable.Lay(rows, results, title, DataOf, row => RateEntry(row, results.Contest.PlacingOf(row)));
        Phrase[] notes =
        [
            LevelsNote(rows),
            rows.Any(row => NominalBand.SideOf(row) != 0)
                ? "↑ and ↓: above and below the 95% Monte Carlo band around " + Phrase.Symbol("α") + "."
                : default,
            rows.Any(row => results.Contest.PlacingOf(row) is not null)
                ? $"{Best}: the highest power of its column; {NearBest}: not significantly lower, paired on the same data sets."
                : default,
            rows.Any(row => row.IsAtCeiling) ? $"{Imprecise}: {PrecisionRule.CeilingNote(results.Plan.Precision!.Value)}" : default,
            rows.Any(row => row.HasUnmatchedTies) ? $"{Ties}: {CellEstimator.TiesNote}" : default,
        ];
        return table with
        {
            Notes = [.. notes.Where(note => !note.IsEmpty), .. table.Notes],
            ErrorBound = ErrorBound(rows.Max(row => row.Se), rows[0].Cell),
        };
    }

    /// <summary>Null unless some tests are rivals.</summary>
    public static PaperTable? Shortfalls(CellResult[] rows, StudyResults results)
    {
        CellResult[] powers = [.. rows.Where(row => !row.Cell.IsLevel)];
        if (powers.CountBy(row => row.Cell.Scenario()).All(scenario => scenario.Value == 1))
        {
            return null;
        }

        var title = "Shortfall from the best test (percentage points), " + StudySlice.PartOf(rows[0].Cell);
        var table = CellTable.Lay(powers, results, title, DataOf, row => ShortfallEntry(row, results.Contest.PlacingOf(row)));
        return table with
        {
            Notes = ["Each difference is paired on the data sets that both tests saw.", .. table.Notes],
            ErrorBound = ErrorBound(powers.Max(row => results.Contest.PlacingOf(row)?.Shortfall.Se), rows[0].Cell),
        };
    }

    public static string Percent(double? share, Cell cell) => Numbers.Fixed(100 * share!.Value, DecimalsFor(cell));

    public static Phrase ErrorBound(double? se, Cell cell) => se is null
        ? default
        : $"Monte Carlo standard errors are at most {CellTable.RoundedUp(100 * se.Value, DecimalsFor(cell))} percentage points.";

    private static int DecimalsFor(Cell cell) => cell.Alpha < 0.01 ? 2 : 1;

    private static Phrase DataOf(CellResult row) => StudySlice.DataOf(row.Cell);

    private static Phrase LevelsNote(CellResult[] rows)
    {
        string?[] levels = [.. rows.Where(row => row.Cell.IsLevel).Select(row => StudySlice.DataOf(row.Cell)).Distinct()];
        return levels is [] ? default : $"The rates under {string.Join(", ", levels)} are levels.";
    }

    private static TableEntry RateEntry(CellResult row, Placing? placing)
    {
        if (row.Rate is null)
        {
            return CellTable.Absent(row);
        }

        var cell = row.Cell;
        int side = NominalBand.SideOf(row);
        string marks = (side > 0 ? "↑" : side < 0 ? "↓" : "")
            + (placing is { IsBest: true } ? Best : placing is { IsNearBest: true } ? NearBest : "")
            + CellTable.LevelMark(row)
            + CellTable.FailureMark(row)
            + (row.IsAtCeiling ? Imprecise : "")
            + (row.HasUnmatchedTies ? Ties : "");
        return new(Percent(row.Rate, cell), Percent(row.Se, cell), marks)
        {
            IsLevel = cell.IsLevel,
            IsOutsideBand = side != 0,
            IsNearBest = placing is { IsNearBest: true },
            Detail = $"95% interval {Percent(row.Lower, cell)} to {Percent(row.Upper, cell)}, "
                + $"from {Numbers.Count(row.Replicates ?? 0, "replicate")}",
        };
    }

    private static TableEntry ShortfallEntry(CellResult row, Placing? placing)
    {
        if (placing is not { Shortfall: var shortfall })
        {
            return CellTable.Absent(row);
        }

        var cell = row.Cell;
        return new(Percent(shortfall.Value, cell), Percent(shortfall.Se, cell), CellTable.LevelMark(row) + CellTable.FailureMark(row))
        {
            IsNearBest = placing.IsNearBest,
            Detail = $"95% interval {Percent(shortfall.Lower, cell)} to {Percent(shortfall.Upper, cell)}",
        };
    }
}
