using OtGof.Reports.Text;

namespace OtGof.Reports.Tabulation;

/// <summary>A table for the terminal.</summary>
internal static class TextTable
{
    private const int LongestName = 32;
    private static readonly string Gap = new(' ', TableMeasure.Gap);

    /// <summary>Where the table is too wide, the standard errors give way first, and then it is divided.</summary>
    public static string Of(PaperTable table, int width)
    {
        static Phrase Short(Phrase name) => name.Shortened(LongestName);
        table = table with
        {
            Columns = [.. table.Columns.Select(column => column with { Group = Short(column.Group), Head = Short(column.Head) })],
        };
        table = new TableMeasure(table).Total <= width ? table : table.WithoutErrors();
        IEnumerable<string> lines =
        [
            .. Wrap(table.Caption, width),
            .. TableMeasure.Divide(table, width).SelectMany(part => Lines(part).Prepend("")),
            .. table.AllNotes.SelectMany(note => Wrap(note, width)),
        ];
        return string.Concat(lines.Select(line => line.TrimEnd() + "\n"));
    }

    public static string Paragraph(Phrase text, int width) => string.Concat(Wrap(text, width).Select(line => line + "\n"));

    private static IEnumerable<string> Lines(PaperTable table)
    {
        var measure = new TableMeasure(table);
        string Line(IEnumerable<Phrase> stub, IEnumerable<string> rest) =>
            string.Join(Gap, stub.Select((text, i) => text.ToString() + Spaces(measure.Stubs[i], text)).Concat(rest));
        string Entry(TableEntry entry, int i) => (entry.Value + entry.Marks.PadRight(measure.Marks[i])
            + entry.InParentheses.PadLeft(measure.Errors[i])).PadLeft(measure.Columns[i]);

        string rule = new('─', measure.Total);
        var blank = new Phrase[table.StubHeads.Count];
        if (table.HasGroups)
        {
            var groups = table.Groups.Select(group => (group.Head, Width: measure.Span(group.First, group.Count))).ToList();
            yield return Line(blank, groups.Select(group => Centred(group.Head, group.Width)));
            yield return Line(blank, groups.Select(group => new string('─', group.Width)));
        }

        yield return Line(table.StubHeads, table.Heads.Select((head, i) => Spaces(measure.Columns[i], head) + head.ToString()));
        yield return rule;
        for (int row = 0; row < table.Rows.Count; row++)
        {
            yield return Line(table.PrintedStub(row), table.Rows[row].Entries.Select(Entry));
        }

        yield return rule;
    }

    private static string Centred(Phrase head, int width) => Spaces(width, head).Insert(Spaces(width, head).Length / 2, head.ToString());

    private static string Spaces(int width, Phrase text) => new(' ', Math.Max(0, width - TableMeasure.WidthOf(text)));

    private static List<string> Wrap(Phrase text, int width)
    {
        // An equation stays on one line.
        const string Tied = "\0=\0";
        List<string> lines = [];
        foreach (string word in text.ToString().Replace(" = ", Tied, StringComparison.Ordinal).Split(' '))
        {
            if (lines is [.., var last] && last.Length + word.Length < width)
            {
                lines[^1] += " " + word;
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines.ConvertAll(line => line.Replace('\0', ' '));
    }
}
