using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>Each replicate's statistic, one to a line. The leading columns name the cell as results.csv does, less α.</summary>
internal static class ReplicatesCsv
{
    private static readonly CellColumn[] Columns = [.. CellColumn.Leading, CellColumn.Repeats];

    /// <summary>A failed replicate has its reason and no statistic.</summary>
    public static void WriteObserved(StudyResults results, TextWriter to) => Csv.Write(
        to,
        [.. Columns.Select(column => column.Name), "replicate", "statistic", "p_value", "failure"],
        RowsOfOneLevel(results).SelectMany(row => Observed(results, row)));

    /// <summary>Null values that several data models share are written once, with the data column empty.</summary>
    public static void WriteNull(StudyResults results, TextWriter to)
    {
        Cell OwnerOf(int row)
        {
            var cell = results.Rows[row].Cell with { Alpha = 0, IsLevel = false };
            return results.Plan.Evidence[row] is Evidence.Simulated { IsPaired: true } ? cell : cell with { Data = null };
        }

        var records =
            from row in RowsOfOneLevel(results).DistinctBy(OwnerOf)
            let cell = Fields(OwnerOf(row))
            from statistic in results.NullStatisticsOf(row) ?? []
            select cell.Append(statistic);
        Csv.Write(to, [.. Columns.Select(column => column.Name), "statistic"], records);
    }

    private static IEnumerable<object?[]> Observed(StudyResults results, int row)
    {
        if (results.Plan.Evidence[row].Observed is not { } observed)
        {
            return [];
        }

        object?[] cell = Fields(results.Rows[row].Cell);
        var computed = results.ReplicatesOf(row).Select(one => (one.Replicate, Outcome: new object?[] { one.Statistic, one.PValue, null }));
        var failed = results.Store.Failures(observed.Condition).Select(one => (one.Replicate, Outcome: new object?[] { null, null, one.Reason }));
        return computed.Concat(failed)
            .DistinctBy(one => one.Replicate)
            .OrderBy(one => one.Replicate)
            .Select(object?[] (one) => [.. cell, one.Replicate + 1, .. one.Outcome]);
    }

    private static IEnumerable<int> RowsOfOneLevel(StudyResults results) =>
        Enumerable.Range(0, results.Rows.Count).DistinctBy(row => results.Rows[row].Cell with { Alpha = 0 });

    private static object?[] Fields(Cell cell) => [.. Columns.Select(column => Csv.Rounded(column.Value(cell)))];
}
