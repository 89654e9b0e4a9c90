using OtGof.Reports.Pages;
using OtGof.Reports.Text;

namespace OtGof.Reports.Tabulation;

/// <summary>A table as a fragment of a page. It holds no style or script, and needs the report's stylesheet.</summary>
internal static class HtmlTable
{
    // In characters: about a wide screen.
    private const int WidestWhole = 260, PaneWidth = 170;

    /// <summary>A very wide table is cut into panes.</summary>
    public static Markup Of(PaperTable table) => $"""
        <figure class="paper-table">
        <figcaption>{table.Caption}</figcaption>
        {(new TableMeasure(table).Total <= WidestWhole ? Grid(table) : Panes(table))}
        <p class="notes">{Phrase.Join(" ", table.AllNotes)}</p>
        </figure>

        """;

    /// <summary>A table of text. The first cell of each row names it.</summary>
    public static Markup OfText(Phrase title, IEnumerable<Phrase> heads, IEnumerable<Markup[]> rows) => Scrolling(title, $"""
        <table class="text-table">
        <thead><tr>{Markup.Each(heads, head => $"<th scope=\"col\">{head}</th>")}</tr></thead>
        <tbody>
        {Markup.Each(rows, TextRow)}</tbody>
        </table>
        """);

    /// <summary>It takes the focus, so that the arrow keys can scroll a wide table.</summary>
    public static Markup Scrolling(Phrase title, Markup table) =>
        $"<div class=\"scrolling\" role=\"region\" tabindex=\"0\" aria-label=\"{title.ToString()}\">\n{table}\n</div>\n";

    private static Markup Grid(PaperTable table) =>
        Scrolling(table.Title, $"<table>\n<thead>{Head(table)}</thead>\n<tbody>\n{Body(table)}</tbody>\n</table>");

    private static Markup Panes(PaperTable table)
    {
        static Phrase NameOf(TableColumn column) => column.Group.IsEmpty ? column.Head : column.Group;
        static Phrase Range(PaperTable part) => Phrase.Range(part.Columns.Select(NameOf));
        return Tabs.Of(table.Title.ToString(), [.. TableMeasure.Divide(table, PaneWidth).Select(part => (Range(part), Grid(part)))]);
    }

    private static Markup TextRow(Markup[] cells) =>
        $"<tr><th scope=\"row\">{cells[0]}</th>{Markup.Each(cells[1..], cell => $"<td>{cell}</td>")}</tr>\n";

    private static Markup Head(PaperTable table)
    {
        var corner = Markup.If(table.StubHeads.Count > 0, $"<td colspan=\"{table.StubHeads.Count}\"></td>");
        var groups = Markup.Each(table.Groups, group => $"<th class=\"group\" colspan=\"{group.Count}\"><span>{group.Head}</span></th>");
        var stubs = Markup.Each(table.StubHeads, head => $"<th class=\"stub\" scope=\"col\">{head}</th>");
        var columns = Markup.Each(table.Columns, column => $"<th scope=\"col\">{column.Head}</th>");
        return $"{Markup.If(table.HasGroups, $"<tr>{corner}{groups}</tr>")}<tr>{stubs}{columns}</tr>";
    }

    private static Markup Body(PaperTable table) => Markup.Each(Enumerable.Range(0, table.Rows.Count), row => Row(table, row));

    // A repeated stub is hidden from the eye only: a screen reader still names every row in full.
    private static Markup Row(PaperTable table, int row)
    {
        int repeated = table.RepeatedStubs(row);
        var stubs = Markup.Each(
            table.Rows[row].Stub.Index(),
            stub => $"<th class=\"stub{(stub.Index < repeated ? " repeated" : "")}\" scope=\"row\">{stub.Item}</th>");
        return $"<tr{Markup.If(table.StartsBlock(row), $" class=\"block\"")}>{stubs}{Markup.Each(table.Rows[row].Entries, Cell)}</tr>\n";
    }

    private static Markup Cell(TableEntry entry)
    {
        string? kind = entry.IsOutsideBand ? "level off" : entry.IsLevel ? "level" : entry.IsNearBest ? "near-best" : null;
        var look = Markup.If(kind is not null, $" class=\"{kind}\"");
        var marks = Markup.If(entry.Marks is not "", $"<b>{entry.Marks}</b>");
        var error = Markup.If(entry.Error is not null, $"<small>{entry.InParentheses}</small>");
        return $"<td{look} title=\"{entry.Detail.ToString()}\">{marks}{entry.Value}{error}</td>";
    }
}
