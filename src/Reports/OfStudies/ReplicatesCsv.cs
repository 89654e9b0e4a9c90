using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>Each replicate's statistic, one to a line. The leading columns name the cell as results.csv does, less α.</summary>
internal static class ReplicatesCsv
{
    private static readonly CellColumn[] Columns = [.. CellColumn.Leading, CellColumn.Repeats];

    /// <summary>A failed replicate has its reason and no statistic.</summary>
    public static void WriteObserved(StudyResults results, TextWriter to) => Write(
        results, to, ["replicate", "statistic", "p_value", "failure"],
        RowsOfOneLevel(results).Select(row => (results.Rows[row].Cell, Observed(results, row))));

    /// <summary>Null values that several data models share are written once, with the data column empty.</summary>
    public static void WriteNull(StudyResults results, TextWriter to)
    {
        Cell OwnerOf(int row)
        {
            var cell = results.Rows[row].Cell with { Alpha = 0 };
            return results.Plan.Evidence[row] is Evidence.Simulated { IsPaired: true } ? cell : results.Plan.WithoutData(cell);
        }

        IEnumerable<object?[]> Values(int row) => (results.NullStatisticsOf(row) ?? []).Select(statistic => new object?[] { statistic });
        Write(results, to, ["statistic"], RowsOfOneLevel(results).DistinctBy(OwnerOf).Select(row => (OwnerOf(row), Values(row))));
    }

    private static void Write(
        StudyResults results, TextWriter to, string[] names, IEnumerable<(Cell Cell, IEnumerable<object?[]> Lines)> cells)
    {
        var extra = CellColumn.Extra(results.Plan);
        var records =
            from cell in cells
            let before = CellColumn.Fields(Columns, cell.Cell)
            let after = CellColumn.Fields(extra, cell.Cell)
            from line in cell.Lines
            select before.Concat(line).Concat(after);
        Csv.Write(to, [.. CellColumn.Names(Columns), .. names, .. CellColumn.Names(extra)], records);
    }

    private static IEnumerable<object?[]> Observed(StudyResults results, int row)
    {
        if (results.Plan.Evidence[row].Observed is not { } observed)
        {
            return [];
        }

        var computed = results.ReplicatesOf(row).Select(one => new object?[] { one.Replicate + 1, one.Statistic, one.PValue, null });
        var failed = results.Store.Failures(observed.Condition).Select(one => new object?[] { one.Replicate + 1, null, null, one.Reason });
        return computed.Concat(failed).DistinctBy(line => line[0]).OrderBy(line => line[0]);
    }

    private static IEnumerable<int> RowsOfOneLevel(StudyResults results) =>
        Enumerable.Range(0, results.Rows.Count).DistinctBy(row => results.Rows[row].Cell with { Alpha = 0 });
}
