using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>results.csv: one row for each cell, and nothing that varies between runs. New columns may only be appended.</summary>
internal static class ResultsCsv
{
    private static readonly (string Name, Func<CellResult, object?> Value)[] Columns =
    [
        .. CellColumn.Leading.Append(CellColumn.Alpha).Select(OfCell),
        ("replicates", row => row.Replicates),
        ("failures", row => row.Failures),
        ("rate", row => row.Rate),
        ("se", row => row.Se),
        ("lower", row => row.Lower),
        ("upper", row => row.Upper),
        ("critical", row => row.Critical),
        ("critical_se", row => row.CriticalSe),
        OfCell(CellColumn.Repeats),
        ("null_failures", row => row.NullFailures),
        ("note", row => row.Note),
    ];

    public static void Write(StudyResults results, TextWriter to)
    {
        (string Name, Func<CellResult, object?> Value)[] columns = [.. Columns, .. CellColumn.Extra(results.Plan).Select(OfCell)];
        Csv.Write(
            to,
            columns.Select(column => column.Name),
            results.Rows.Select(row => columns.Select(column => Csv.Rounded(column.Value(row)))));
    }

    private static (string, Func<CellResult, object?>) OfCell(CellColumn column) => (column.Name, row => column.Value(row.Cell));
}
