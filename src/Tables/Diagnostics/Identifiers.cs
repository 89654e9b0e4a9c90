using System.Text.RegularExpressions;

namespace OtGof.Tables.Diagnostics;

/// <summary>Spots numeric columns that label the rows instead of measuring them.</summary>
internal static partial class Identifiers
{
    public static IEnumerable<string> Warnings(Sample data)
    {
        for (int column = 0; column < data.Dimension; column++)
        {
            double[] values = data.Column(column);
            if (values.Length > 2 && Array.TrueForAll(values, double.IsInteger) && Evidence(data, column, values) is { } evidence)
            {
                yield return $"Column {data.ColumnName(column)} looks like an identifier, not a measurement: {evidence}. "
                    + "To leave it out, choose the others with --columns.";
            }
        }
    }

    private static string? Evidence(Sample data, int column, double[] integers)
    {
        int distinct = integers.Distinct().Count();
        double min = integers.Min(), max = integers.Max();
        int Digits(double x) => (int)Math.Log10(x) + 1;

        // Rows that were left out leave gaps in a count.
        int span = data.RowNumber(data.Rows - 1) - data.RowNumber(0);
        return distinct == integers.Length && max - min <= span ? "it numbers the rows"
            : IdentifierName().IsMatch(data.ColumnName(column)) ? "its name says so, and it holds whole numbers"
            : min >= 10_000 && Digits(min) == Digits(max) && distinct >= 0.95 * integers.Length
                ? $"its values are distinct codes of {Digits(max)} digits"
            : null;
    }

    [GeneratedRegex(@"(?i:(^|[^a-z])(id|idx|index|key|code|zip|row|serial|subject|participant)$|^id[^a-z])|[a-z]I[dD]$")]
    private static partial Regex IdentifierName();
}
