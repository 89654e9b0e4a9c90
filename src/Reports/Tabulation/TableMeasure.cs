using System.Text;
using OtGof.Reports.Text;

namespace OtGof.Reports.Tabulation;

/// <summary>The widths of a table's columns in characters, and its division into parts that fit a page.</summary>
internal sealed class TableMeasure
{
    public const int Gap = 2;

    public TableMeasure(PaperTable table)
    {
        Stubs = [.. table.StubHeads.Select((head, i) => table.Rows.Select(row => row.Stub[i]).Append(head).Max(WidthOf))];
        int[] Widest(Func<TableEntry, string> part) =>
            [.. table.Columns.Select((_, i) => table.Rows.Max(row => part(row.Entries[i]).Length))];
        (Marks, Errors) = (Widest(entry => entry.Marks), Widest(entry => entry.InParentheses));
        var entries = Widest(entry => entry.Value).Select((value, i) => value + Marks[i] + Errors[i]);
        Columns = [.. entries.Zip(table.Heads.Select(WidthOf), Math.Max)];
        foreach (var (head, first, count) in table.Groups)
        {
            for (int i = 0; Span(first, count) < WidthOf(head); i++)
            {
                Columns[first + (i % count)]++;
            }
        }
    }

    public int[] Stubs { get; }

    public int[] Columns { get; }

    public int[] Marks { get; }

    public int[] Errors { get; }

    public int Total => StubWidth + Span(0, Columns.Length);

    private int StubWidth => Stubs.Sum(width => width + Gap);

    public static int WidthOf(Phrase phrase) => phrase.ToString().EnumerateRunes().Sum(rune => IsWide(rune) ? 2 : 1);

    /// <summary>The fewest parts of about equal width, cut between groups of columns wherever a group fits.</summary>
    public static IEnumerable<PaperTable> Divide(PaperTable table, int width)
    {
        var measure = new TableMeasure(table);

        // Every part writes its first head out in full.
        int room = width - measure.StubWidth - (measure.Total <= width ? 0 : "n = ".Length);
        (int First, int Count)[] units =
        [
            .. table.Groups.SelectMany(group => measure.Span(group.First, group.Count) <= room
                ? [(group.First, group.Count)]
                : Enumerable.Range(group.First, group.Count).Select(column => (column, 1))),
        ];
        int parts = measure.Pack(units, room).Count;
        while (room > 0 && measure.Pack(units, room - 1).Count == parts)
        {
            room--;
        }

        return measure.Pack(units, room).Select(part => table.WithColumns(part.First, part.Count));
    }

    public int Span(int first, int count) => Columns.Skip(first).Take(count).Sum(width => width + Gap) - Gap;

    // Chinese, Japanese and Korean characters and emoji take two places.
    private static bool IsWide(Rune rune) => rune.Value is (>= 0x2E80 and <= 0xD7A3) or (>= 0xFF01 and <= 0xFF60) or >= 0x1F300;

    private List<(int First, int Count)> Pack((int First, int Count)[] units, int room)
    {
        List<(int First, int Count)> parts = [];
        foreach (var unit in units)
        {
            if (parts is [.., var last] && Span(last.First, last.Count + unit.Count) <= room)
            {
                parts[^1] = (last.First, last.Count + unit.Count);
            }
            else
            {
                parts.Add(unit);
            }
        }

        return parts;
    }
}
