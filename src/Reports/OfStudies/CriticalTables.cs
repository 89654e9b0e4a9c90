using OtGof.Reports.Tabulation;
using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>Critical values, with the levels and n across.</summary>
internal static class CriticalTables
{
    public static PaperTable[] Of(IEnumerable<CellResult> all, StudyResults results) =>
    [
        .. all.GroupBy(row => (row.Cell.Null, row.Cell.P))
            .Select(rows => Table([.. rows.OrderByDescending(row => row.Cell.Alpha)], results)),
    ];

    private static PaperTable Table(CellResult[] rows, StudyResults results)
    {
        var cell = rows[0].Cell;
        bool oneLevel = rows.All(row => row.Cell.Alpha == cell.Alpha);
        var title = Phrase.Join(", ", ["Critical values", StudySlice.DimensionOf(cell), oneLevel ? StudySlice.LevelOf(cell) : default]);
        Phrase GroupOf(CellResult row) =>
            Phrase.Join(", ", [oneLevel ? default : StudySlice.LevelOf(row.Cell), StudySlice.DataOf(row.Cell)]);

        // Three significant digits for the smallest value, and the same decimals for all.
        double smallest = rows.Select(row => Math.Abs(row.Critical ?? 1)).Where(value => value > 0).DefaultIfEmpty(1).Min();
        int decimals = Math.Clamp(2 - (int)Math.Floor(Math.Log10(smallest)), 3, 12);
        return CellTable.Lay(rows, results, title, GroupOf, row => Entry(row, decimals)) with
        {
            ErrorBound = rows.Max(row => row.CriticalSe) is { } largest
                ? $"Monte Carlo standard errors are at most {CellTable.RoundedUp(largest, decimals)}."
                : default,
        };
    }

    private static TableEntry Entry(CellResult row, int decimals) => row.Critical is { } value
        ? new(Numbers.Fixed(value, decimals), row.CriticalSe is { } se ? Numbers.Fixed(se, decimals) : null, CellTable.FailureMark(row))
        : CellTable.Absent(row);
}
