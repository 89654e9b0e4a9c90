using System.Buffers;
using System.Globalization;

namespace OtGof.Tables;

/// <summary>One line of a text file or row of a sheet, before it is known to be a title, the header or data.</summary>
internal sealed class Record(int line, object?[] fields)
{
    private static readonly SearchValues<char> RuleCharacters = SearchValues.Create("-=+:` ");
    private readonly Entry[] entries = Array.ConvertAll(fields, Entry.Of);

    public int Line { get; } = line;

    /// <summary>Later than <see cref="Line"/> where a quoted field holds line ends.</summary>
    public int LastLine { get; init; } = line;

    /// <summary>Which fields the file marks as text, by quotes or by a cell's type. Null if it marks none.</summary>
    public bool[]? MarkedAsText { private get; init; }

    /// <summary>The spreadsheet does not show this row.</summary>
    public bool IsHidden { get; init; }

    public int Length => fields.Length;

    /// <summary>The length without empty fields at the end.</summary>
    public int FilledLength => Array.FindLastIndex(entries, entry => !entry.IsEmpty) + 1;

    public int FilledCount => entries.Count(entry => !entry.IsEmpty);

    public bool HasNumber => Array.Exists(entries, entry => entry.IsNumber);

    /// <summary>Nothing at all, or only a rule: the dashes under a header, or the fence around a pasted table.</summary>
    public bool IsBlank => !HasNumber && Array.TrueForAll(fields, cell => cell is null || (cell is string text && IsRule(text)));

    /// <summary>A leading # may also start a label, so a row with numbers needs a space after it.</summary>
    public bool IsComment => this[0].IsWord && Text(0) is ['#', ..] text && (text is "#" or ['#', ' ', ..] || !HasNumber);

    /// <summary>Past either end, entries are empty.</summary>
    public Entry this[int field] => (uint)field < entries.Length ? entries[field] : default;

    public bool IsMarkedAsText(int field) => MarkedAsText is { } marks && (uint)field < marks.Length && marks[field];

    public string Text(int field) =>
        (uint)field < Length ? Convert.ToString(fields[field], CultureInfo.InvariantCulture)?.Trim() ?? "" : "";

    public void MarkMissing(int field) => entries[field] = new(EntryKind.Missing);

    private static bool IsRule(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        return text.IsEmpty || (text.Length >= 3 && !text.ContainsAnyExcept(RuleCharacters));
    }
}
