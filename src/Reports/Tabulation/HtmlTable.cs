using OtGof.Reports.Text;

namespace OtGof.Reports.Tabulation;

/// <summary>A table as a fragment of a page. It holds no style or script, and needs the report's stylesheet.</summary>
internal static class HtmlTable
{
    public static string Of(PaperTable table) => $"""
        <figure class="paper-table">
        <figcaption>{Html.Of(table.Caption)}</figcaption>
        {Scrolling(table.Title, $"<table>\n<thead>{Head(table)}</thead>\n<tbody>\n{Body(table)}</tbody>\n</table>")}
        <p class="notes">{Html.Of(Phrase.Join(" ", table.AllNotes))}</p>
        </figure>

        """;

    /// <summary>A table of text. The first cell of each row names it; the cells are markup already.</summary>
    public static string OfText(Phrase title, IEnumerable<Phrase> heads, IEnumerable<string[]> rows) => Scrolling(title, $"""
        <table class="text-table">
        <thead><tr>{string.Concat(heads.Select(head => $"<th scope=\"col\">{Html.Of(head)}</th>"))}</tr></thead>
        <tbody>
        {string.Concat(rows.Select(TextRow))}</tbody>
        </table>
        """);

    private static string TextRow(string[] cells) =>
        $"<tr><th scope=\"row\">{cells[0]}</th>{string.Concat(cells[1..].Select(cell => $"<td>{cell}</td>"))}</tr>\n";

    // It takes the focus, so that the arrow keys can scroll a wide table.
    private static string Scrolling(Phrase title, string table) =>
        $"<div class=\"scrolling\" role=\"region\" tabindex=\"0\" aria-label=\"{Html.Plain(title)}\">\n{table}\n</div>\n";

    private static string Head(PaperTable table)
    {
        string corner = table.StubHeads.Count > 0 ? $"<td colspan=\"{table.StubHeads.Count}\"></td>" : "";
        var groups = table.Groups.Select(group => $"<th class=\"group\" colspan=\"{group.Count}\"><span>{Html.Of(group.Head)}</span></th>");
        var stubs = table.StubHeads.Select(head => $"<th class=\"stub\" scope=\"col\">{Html.Of(head)}</th>");
        var columns = table.Columns.Select(column => $"<th scope=\"col\">{Html.Of(column.Head)}</th>");
        return (table.HasGroups ? $"<tr>{corner}{string.Concat(groups)}</tr>" : "") + $"<tr>{string.Concat(stubs.Concat(columns))}</tr>";
    }

    // A repeated stub is hidden from the eye only: a screen reader still names every row in full.
    private static string Body(PaperTable table) => string.Concat(table.Rows.Select((row, r) =>
        (table.StartsBlock(r) ? "<tr class=\"block\">" : "<tr>")
        + string.Concat(row.Stub.Select((stub, i) =>
            $"<th class=\"stub{(i < table.RepeatedStubs(r) ? " repeated" : "")}\" scope=\"row\">{Html.Of(stub)}</th>"))
        + string.Concat(row.Entries.Select(Cell))
        + "</tr>\n"));

    private static string Cell(TableEntry entry) =>
        $"<td{(entry.IsOutsideBand ? " class=\"level off\"" : entry.IsLevel ? " class=\"level\"" : "")}"
        + $" title=\"{Html.Plain(entry.Detail)}\">"
        + (entry.Marks is "" ? "" : $"<b>{entry.Marks}</b>")
        + entry.Value
        + (entry.Error is null ? "" : $"<small>{entry.InParentheses}</small>")
        + "</td>";
}
