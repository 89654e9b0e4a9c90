using System.Runtime.InteropServices;

namespace OtGof.Tables;

/// <summary>One column of a table.</summary>
/// <param name="Field">Its place in the file's records, from 0.</param>
/// <param name="Name">Its name in the header, or else its number.</param>
/// <param name="Entries">One for each row.</param>
internal sealed record Column(int Field, string Name, List<Entry> Entries)
{
    public ReadOnlySpan<Entry> this[Range rows] => CollectionsMarshal.AsSpan(Entries)[rows];

    /// <summary>A column is numeric unless words outnumber its numbers, so a stray word cannot make it text.</summary>
    public bool IsNumeric(Range rows) => Tally(rows) is var (numbers, words) && numbers > 0 && numbers >= words;

    /// <summary>A damaged cell counts as a number, so that damage cannot take its column out of the test unnoticed.</summary>
    public (int Numbers, int Words) Tally(Range rows)
    {
        int numbers = 0, words = 0;
        foreach (var entry in this[rows])
        {
            numbers += entry.IsNumber || entry.Kind == EntryKind.Unreadable ? 1 : 0;
            words += entry.IsWord ? 1 : 0;
        }

        return (numbers, words);
    }

    /// <summary>The first of the rows that has an entry of this kind, from 0.</summary>
    public int? First(EntryKind kind, Range rows) => First(entry => entry.Kind == kind, rows);

    public int? First(Predicate<Entry> match, Range rows)
    {
        var (start, count) = rows.GetOffsetAndLength(Entries.Count);
        return Entries.FindIndex(start, count, match) is >= 0 and var row ? row : null;
    }
}
