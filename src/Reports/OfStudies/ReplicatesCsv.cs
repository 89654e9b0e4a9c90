using System.Globalization;
using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>Each replicate's statistic, one to a line. The leading columns name the cell as results.csv does, less α.</summary>
internal static class ReplicatesCsv
{
    private static readonly CellColumn[] Columns = [.. CellColumn.Leading, CellColumn.Repeats];
    private static readonly string Names = string.Join(',', Columns.Select(column => column.Name));

    /// <summary>A failed replicate has its reason and no statistic.</summary>
    public static void WriteObserved(StudyResults results, TextWriter to)
    {
        to.Write($"{Names},replicate,statistic,p_value,failure\n");
        foreach (int row in RowsOfOneLevel(results))
        {
            if (results.Plan.Evidence[row].Observed is not { } observed)
            {
                continue;
            }

            string cell = Fields(results.Rows[row].Cell);
            var computed = results.ReplicatesOf(row)
                .Select(one => (one.Replicate, Outcome: $"{Number(one.Statistic)},{Number(one.PValue)},"));
            var failed = results.Store.Failures(observed.Condition)
                .Select(one => (one.Replicate, Outcome: $",,{SpreadsheetText.Field(one.Reason)}"));
            foreach (var (replicate, outcome) in computed.Concat(failed).DistinctBy(one => one.Replicate).OrderBy(one => one.Replicate))
            {
                to.Write($"{cell},{replicate + 1},{outcome}\n");
            }
        }
    }

    /// <summary>Null values that several data models share are written once, with the data column empty.</summary>
    public static void WriteNull(StudyResults results, TextWriter to)
    {
        to.Write($"{Names},statistic\n");
        HashSet<string> written = [];
        foreach (int row in RowsOfOneLevel(results))
        {
            var own = results.Rows[row].Cell;
            string cell = Fields(results.Plan.Evidence[row] is Evidence.Simulated { IsPaired: true } ? own : own with { Data = null });
            foreach (double statistic in written.Add(cell) ? results.NullStatisticsOf(row) ?? [] : [])
            {
                to.Write($"{cell},{Number(statistic)}\n");
            }
        }
    }

    private static IEnumerable<int> RowsOfOneLevel(StudyResults results) =>
        Enumerable.Range(0, results.Rows.Count).DistinctBy(row => results.Rows[row].Cell with { Alpha = 0 });

    private static string Fields(Cell cell) => CellColumn.CsvFields(Columns.Select(column => column.Value(cell)));

    private static string Number(double? value) => value?.ToString("R", CultureInfo.InvariantCulture) ?? "";
}
