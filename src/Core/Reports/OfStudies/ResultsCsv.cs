using System.Globalization;
using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>results.csv: one row for each cell, and nothing that varies between runs. New columns may only be appended.</summary>
internal static class ResultsCsv
{
    private static readonly (string Name, Func<CellResult, object?> Value)[] Columns =
    [
        ("data", row => row.Cell.Data),
        ("p", row => row.Cell.P),
        ("n", row => row.Cell.N),
        ("test", row => row.Cell.Test),
        ("m", row => row.Cell.M),
        ("grid", row => row.Cell.Grid),
        ("reference", row => row.Cell.Reference),
        ("standardize", row => row.Cell.Standardize),
        ("kernel", row => row.Cell.Kernel),
        ("a", row => row.Cell.A),
        ("gamma", row => row.Cell.Gamma),
        ("calibration", row => row.Cell.Calibration),
        ("alpha", row => row.Cell.Alpha),
        ("replicates", row => row.Replicates),
        ("failures", row => row.Failures),
        ("rate", row => row.Rate),
        ("se", row => row.Se),
        ("lower", row => row.Lower),
        ("upper", row => row.Upper),
        ("critical", row => row.Critical),
        ("critical_se", row => row.CriticalSe),
        ("repeats", row => row.Cell.Repeats),
        ("null_failures", row => row.NullFailures),
        ("note", row => row.Note),
    ];

    public static void Write(StudyResults results, TextWriter to)
    {
        to.Write(string.Join(',', Columns.Select(column => column.Name)) + "\n");
        foreach (var row in results.Rows)
        {
            to.Write(string.Join(',', Columns.Select(column => Format(column.Value(row)))) + "\n");
        }
    }

    /// <summary>Seven significant digits, which hide the last bits that differ between vector widths.</summary>
    public static string Number(double value) => value.ToString("g7", CultureInfo.InvariantCulture);

    private static string Format(object? value) => value switch
    {
        string text => SpreadsheetText.Field(text),
        bool flag => flag ? "true" : "false",
        double number => Number(number),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
