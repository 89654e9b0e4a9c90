using OtGof.Reports.Text;

namespace OtGof.Reports.Tabulation;

/// <summary>A pipe table, as GitHub, Pandoc and Quarto read it. It has no spanning heads, so each column names its group.</summary>
internal static class MarkdownTable
{
    public static string Of(PaperTable table)
    {
        var heads = table.StubHeads.Concat(table.Columns.Select(column => Phrase.Join(", ", [column.Group, column.Head])));
        var alignments = table.StubHeads.Select(_ => ":--").Concat(table.Columns.Select(_ => "--:"));
        var rows = table.Rows.Select((row, r) => Line(table.PrintedStub(r).Select(Markdown.Of).Concat(row.Entries.Select(Cell))));
        return $"{Markdown.Of(table.Caption)}\n\n{Line(heads.Select(Markdown.Of))}{Line(alignments)}{string.Concat(rows)}\n"
            + $"{Markdown.Of(Phrase.Join(" ", table.AllNotes))}\n";
    }

    private static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";

    private static string Cell(TableEntry entry) =>
        (entry.IsOutsideBand ? $"**{entry.Value}**" : Markdown.Of(entry.Value)) + Markdown.Of(entry.Marks) + entry.InParentheses;
}
