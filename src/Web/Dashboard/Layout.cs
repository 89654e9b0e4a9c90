using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using OtGof.Reports.Text;

namespace OtGof.Web.Dashboard;

/// <summary>What every page has around its content.</summary>
internal sealed class Layout(bool acceptsStudies, bool signsIn)
{
    /// <summary>For visitors who may not have signed in.</summary>
    public static Layout Bare { get; } = new(acceptsStudies: false, signsIn: false);

    /// <summary>What the script says when nobody answers. A local run serves its pages only while it lasts.</summary>
    private string Silence => acceptsStudies ? "Connection lost." : "The run has ended. If it finished, its folder now holds report.html.";

    public IResult Page(string title, Markup content, int status = StatusCodes.Status200OK)
    {
        Markup Link(string path, string name) => $"""<a href="{path}" aria-current="{(name == title ? "page" : "false")}">{name}</a>""";
        Markup page = $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            {Markup.If(status == StatusCodes.Status503ServiceUnavailable, $"""<meta http-equiv="refresh" content="2">""")}
            <title>{title} · OtGof</title>
            <link rel="icon" href="/assets/icon.svg">
            <link rel="stylesheet" href="/assets/page.css">
            <link rel="stylesheet" href="/assets/parts.css">
            <link rel="stylesheet" href="/assets/reports.css">
            <script type="module" src="/assets/dashboard.js"></script>
            </head>
            <body data-silence="{Silence}">
            <header>
              <a class="brand" href="/"><img src="/assets/icon.svg" alt="" width="24" height="24">OtGof</a>
              <nav aria-label="Pages">{Link("/", "Overview")}{Markup.If(acceptsStudies, Link("/submit", "New study"))}</nav>
              <span class="pulse" aria-hidden="true"></span>
              {Markup.If(signsIn, $"""<button id="sign-out">Sign out</button>""")}
            </header>
            <p id="connection" class="notice bad" role="status"></p>
            <p id="message" class="notice bad" role="alert"></p>
            <main>{content}</main>
            </body>
            </html>
            """;
        return Results.Content(page.ToString(), "text/html; charset=utf-8", statusCode: status);
    }

    public static IResult Problem(int status, string detail)
    {
        string title = ReasonPhrases.GetReasonPhrase(status);
        return Bare.Page(title, $"""<section class="card lone"><h1>{title}</h1><p>{detail}</p></section>""", status);
    }
}
