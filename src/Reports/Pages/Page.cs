using OtGof.Reports.Text;

namespace OtGof.Reports.Pages;

/// <summary>A self-contained page without scripts. Its own policy forbids it to load anything.</summary>
internal sealed class Page(Phrase title)
{
    private readonly List<(string Id, Phrase Heading, string Body)> sections = [];

    /// <summary>Markup between the title and the list of sections.</summary>
    public string Lead { get; init; } = "";

    public static string Paragraph(Phrase text) => $"<p>{Html.Of(text)}</p>\n";

    public static string Note(Phrase text) => $"<p class=\"note\">{Html.Of(text)}</p>\n";

    public static string Notice(Phrase text) => $"<p class=\"notice\">{Html.Of(text)}</p>\n";

    public static string Facts(IEnumerable<(Phrase Name, Phrase Value)> facts) =>
        $"<dl>{string.Concat(facts.Select(fact => $"<dt>{Html.Of(fact.Name)}</dt><dd>{Html.Of(fact.Value)}</dd>"))}</dl>\n";

    public static string Folded(Phrase summary, string body, bool open) =>
        $"<details{(open ? " open" : "")}>\n<summary>{Html.Of(summary)}</summary>\n{body}</details>\n";

    /// <summary>An empty section is left out.</summary>
    public void Add(string id, Phrase heading, string body)
    {
        if (body is not "")
        {
            sections.Add((id, heading, body));
        }
    }

    public string ToHtml(bool withContents) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="generator" content="OtGof {Release.Version}">
        <link rel="icon" href="data:,">
        <title>{Html.Plain(title)}</title>
        <style>
        {Stylesheet.WholePage}</style>
        </head>
        <body>
        <header>
        <h1>{Html.Of(title)}</h1>
        {Lead}{(withContents ? Contents() : "")}</header>
        <main>
        {string.Concat(sections.Select(Section))}</main>
        <footer class="note">OtGof {Release.Version}</footer>
        </body>
        </html>

        """;

    private static string Section((string Id, Phrase Heading, string Body) part) =>
        $"<section id=\"{part.Id}\">\n<h2>{Html.Of(part.Heading)}</h2>\n{part.Body}</section>\n";

    private string Contents() => "<nav aria-label=\"Contents\">"
        + string.Concat(sections.Select(part => $"<a href=\"#{part.Id}\">{Html.Of(part.Heading)}</a>"))
        + "</nav>\n";
}
