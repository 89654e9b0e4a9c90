using System.Buffers;
using System.Globalization;
using System.Text;

namespace OtGof.Reports.Text;

/// <summary>Writes CSV in which users' text stays text. A value is null, text, a flag or a number in full precision.</summary>
internal static class Csv
{
    // The console flushes at every write, so lines go out in batches.
    private const int Batch = 1 << 16;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\r\n\t");

    public static void Write(TextWriter to, IEnumerable<string> names, IEnumerable<IEnumerable<object?>> records)
    {
        var text = new StringBuilder();
        foreach (var record in records.Prepend(names))
        {
            text.AppendJoin(',', record.Select(Field)).Append('\n');
            if (text.Length > Batch)
            {
                to.Write(text.ToString());
                text.Clear();
            }
        }

        to.Write(text.ToString());
    }

    /// <summary>Leaves a number seven significant digits, which hide the last bits that differ between vector widths.</summary>
    public static object? Rounded(object? value) => value is double number ? new SevenDigits(number) : value;

    /// <summary>A value as it stands in a file, before any quoting.</summary>
    public static string Text(object? value) => value switch
    {
        bool flag => flag ? "true" : "false",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    // Quotes where needed, and puts an apostrophe before what a spreadsheet would run as a formula.
    private static string Field(object? value)
    {
        if (value is not string text)
        {
            return Text(value);
        }

        if (text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..])
        {
            text = "'" + text;
        }

        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    private sealed record SevenDigits(double Number)
    {
        public override string ToString() => Number.ToString("g7", CultureInfo.InvariantCulture);
    }
}
