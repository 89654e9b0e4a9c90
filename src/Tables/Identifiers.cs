using System.Text.RegularExpressions;

namespace OtGof.Tables;

/// <summary>Spots numeric columns that label the rows instead of measuring them.</summary>
internal static partial class Identifiers
{
    public static IEnumerable<string> Warnings(Sample data)
    {
        for (int column = 0; column < data.Dimension; column++)
        {
            double[] values = [.. Enumerable.Range(0, data.Rows).Select(row => data[row, column])];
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
        double least = integers.Min(), most = integers.Max();
        int Digits(double x) => (int)Math.Log10(x) + 1;

        // Rows that were left out leave gaps in a count.
        int span = data.RowNumber(data.Rows - 1) - data.RowNumber(0);
        return distinct == integers.Length && most - least <= span ? "it numbers the rows"
            : IdentifierName().IsMatch(data.ColumnName(column)) ? "its name says so, and it holds whole numbers"
            : least >= 10_000 && Digits(least) == Digits(most) && distinct >= 0.95 * integers.Length
                ? $"its values are distinct codes of {Digits(most)} digits"
            : null;
    }

    [GeneratedRegex(@"(?i:(^|[^a-z])(id|idx|index|key|code|zip|row|serial|subject|participant)$|^id[^a-z])|[a-z]I[dD]$")]
    private static partial Regex IdentifierName();
}
