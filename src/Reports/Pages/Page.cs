using OtGof.Reports.Text;

namespace OtGof.Reports.Pages;

/// <summary>A self-contained page without scripts. Its own policy forbids it to load anything.</summary>
internal sealed class Page(Phrase title)
{
    private readonly List<(string Id, Phrase Heading, Markup Body)> sections = [];

    /// <summary>What stands between the title and the list of sections.</summary>
    public Markup Lead { get; init; } = Markup.Empty;

    public static Markup Paragraph(Phrase text) => $"<p>{text}</p>\n";

    public static Markup Note(Phrase text) => $"<p class=\"note\">{text}</p>\n";

    public static Markup Notice(Phrase text) => $"<p class=\"notice\">{text}</p>\n";

    public static Markup Facts(IEnumerable<(Phrase Name, Phrase Value)> facts) =>
        $"<dl>{Markup.Each(facts, fact => $"<dt>{fact.Name}</dt><dd>{fact.Value}</dd>")}</dl>\n";

    public static Markup Folded(Phrase summary, Markup body, bool open) =>
        $"<details{(open ? " open" : "")}>\n<summary>{summary}</summary>\n{body}</details>\n";

    /// <summary>An empty section is left out.</summary>
    public void Add(string id, Phrase heading, Markup body)
    {
        if (!body.IsEmpty)
        {
            sections.Add((id, heading, body));
        }
    }

    public Markup ToHtml(bool withContents) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="generator" content="OtGof {Release.Version}">
        <link rel="icon" href="data:,">
        <title>{title.ToString()}</title>
        <style>
        {Markup.Trusted(Stylesheet.WholePage)}</style>
        </head>
        <body>
        <header>
        <h1>{title}</h1>
        {Lead}{Markup.If(withContents, Contents())}</header>
        <main>
        {Markup.Each(sections, Section)}</main>
        <footer class="note">OtGof {Release.Version}</footer>
        </body>
        </html>

        """;

    private static Markup Section((string Id, Phrase Heading, Markup Body) part) =>
        $"<section id=\"{part.Id}\">\n<h2>{part.Heading}</h2>\n{part.Body}</section>\n";

    private Markup Contents() =>
        $"<nav aria-label=\"Contents\">{Markup.Each(sections, part => $"<a href=\"#{part.Id}\">{part.Heading}</a>")}</nav>\n";
}
