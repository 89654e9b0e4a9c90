using System.Globalization;

namespace OtGof.Tables;

/// <summary>Rows counted from 1, both ends included. An end that is left out is the table's.</summary>
internal readonly record struct RowRange(int? First, int? Last)
{
    /// <summary>Reads "1:100", "51:" or ":50".</summary>
    public static RowRange? Parse(string text)
    {
        static int? End(string end) => end is "" ? null : int.TryParse(end, CultureInfo.InvariantCulture, out int number) ? number : 0;
        return text.Split(':', StringSplitOptions.TrimEntries) is [var first, var last]
            && new RowRange(End(first), End(last)) is { First: null or > 0, Last: null or > 0 } range && !(range.First > range.Last)
            ? range
            : null;
    }

    public Range In(Table table)
    {
        if (Math.Max(First ?? 1, Last ?? 1) > table.Rows)
        {
            throw new InputException($"{table.Name} has {table.Rows} rows of data, so there are no rows {First}:{Last}.");
        }

        return (First - 1 ?? 0)..(Last ?? table.Rows);
    }
}
