using System.Buffers;
using System.Globalization;

namespace OtGof.Tables;

/// <summary>One line of a text file or row of a sheet, before it is known to be a title, the header or data.</summary>
internal sealed class Record(int line, object?[] fields)
{
    private static readonly SearchValues<char> RuleCharacters = SearchValues.Create("-=+:` ");
    private readonly Entry[] entries = Array.ConvertAll(fields, Entry.Of);

    public int Line => line;

    public int Length => fields.Length;

    /// <summary>The length without empty fields at the end.</summary>
    public int FilledLength => Array.FindLastIndex(entries, entry => entry.Kind != EntryKind.Empty) + 1;

    public int FilledCount => entries.Count(entry => entry.Kind != EntryKind.Empty);

    public bool HasNumber => Array.Exists(entries, entry => entry.IsNumber);

    /// <summary>Nothing at all, or only a rule: the dashes under a header, or the fence around a pasted table.</summary>
    public bool IsBlank => !HasNumber && Array.TrueForAll(fields, f => f is null || (f is string text && IsRule(text.AsSpan().Trim())));

    /// <summary>A leading # may also start a label or a spreadsheet's error value, so a row with numbers needs a space after it.</summary>
    public bool IsComment =>
        this[0].IsWord && Text(0) is ['#', ..] text && (text is "#" or ['#', ' ', ..] || (!HasNumber && text[^1] != '!'));

    /// <summary>Past the end, entries are empty.</summary>
    public Entry this[int field] => field < entries.Length ? entries[field] : default;

    public string Text(int field) => field < Length ? Convert.ToString(fields[field], CultureInfo.InvariantCulture)?.Trim() ?? "" : "";

    /// <summary>A field as a message shows it: in quotes, and cut if it is long.</summary>
    public string Quote(int field) => Text(field) is { Length: > 40 } text ? $"'{text[..40]}...'" : $"'{Text(field)}'";

    private static bool IsRule(ReadOnlySpan<char> text) => text.IsEmpty || (text.Length >= 3 && !text.ContainsAnyExcept(RuleCharacters));
}
