using System.Globalization;

namespace OtGof.Tables.Diagnostics;

/// <summary>Notices many rows at a column's least or greatest value, as a limit of detection or a capped scale leaves them.</summary>
internal static class Piles
{
    private const int Neighbours = 5;
    private const double MinShare = 0.01;

    public static string? Warning(Sample data)
    {
        var found = new List<string>();
        for (int column = 0; column < data.Dimension; column++)
        {
            double[] values = data.Column(column);
            var counts = values.CountBy(value => value).OrderBy(count => count.Key).ToList();
            foreach (var (value, count) in In(counts, data.Rows).ExceptBy(LikelyCodes.In(values), pile => pile.Key))
            {
                string end = value == counts[0].Key ? "minimum" : "maximum";
                found.Add(string.Create(CultureInfo.InvariantCulture, $"{count} rows at {value}, the {end} of {data.ColumnName(column)}"));
            }
        }

        return found is []
            ? null
            : $"Values pile up at a limit ({Abridged.List(found)}). If they were cut off there, a rejection may come from that alone.";
    }

    /// <summary>The ends that are far more frequent than the values next to them, which rounding alone does not bring about.</summary>
    /// <param name="counts">A column's distinct values in ascending order, with how often each occurs.</param>
    /// <param name="rows">The sum of those counts.</param>
    public static IEnumerable<KeyValuePair<double, int>> In(List<KeyValuePair<double, int>> counts, int rows)
    {
        if (counts.Count <= Neighbours + 1)
        {
            yield break;
        }

        foreach (var (end, inner) in new[] { (counts[0], counts[1..(Neighbours + 1)]), (counts[^1], counts[^(Neighbours + 1)..^1]) })
        {
            // Where other values are tied too, a few more at one end are chance.
            int margin = rows - counts.Count < 2 * end.Value ? 1 : 3;
            if (end.Value >= Math.Max((3 * inner.Max(count => count.Value)) + margin, MinShare * rows))
            {
                yield return end;
            }
        }
    }
}
