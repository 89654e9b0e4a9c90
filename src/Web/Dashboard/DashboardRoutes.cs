using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Net.Http.Headers;
using OtGof.Coordinator.Service;
using OtGof.Reports;
using OtGof.Reports.Text;
using OtGof.Web.Api;
using OtGof.Web.Safety;

namespace OtGof.Web.Dashboard;

/// <summary>The pages, and under /live the fragments that their script polls. None of it is a promised interface.</summary>
internal sealed class DashboardRoutes(StudyService service, StudyReader studies, bool signsIn)
{
    private const string HtmlType = "text/html; charset=utf-8";
    private readonly Layout layout = new(service.AcceptsStudies, signsIn);
    private readonly Throttle throttle = new(TimeProvider.System);

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/", (HttpRequest request) => layout.Page("Overview", OverviewPage.Frame(FilterOf(request))));
        routes.MapGet("/studies/{id}", StudyPageAsync);
        routes.MapGet("/live/overview", OverviewAsync);
        routes.MapGet("/live/studies/{id}", ProgressAsync);
        routes.MapGet("/live/studies/{id}/results", ResultsAsync);
        routes.MapGet("/assets/{name}", Asset).AllowAnonymous();
        if (service.AcceptsStudies)
        {
            routes.MapGet("/submit", () => layout.Page("New study", Forms.Submission()));
            routes.MapGet("/examples/{**name}", Example);
        }

        routes.MapGet(TokenGate.SignInPage, SignIn).AllowAnonymous();
    }

    private static IResult Example(string name) =>
        Embedded.Examples.TryGetValue(name, out string? toml) ? Results.Text(toml) : Results.NotFound();

    private static IResult Asset(string name)
    {
        string? text = name == "reports.css" ? StudyReport.FragmentStyle : Embedded.Assets.GetValueOrDefault(name);
        string type = Path.GetExtension(name) switch { ".css" => "text/css", ".js" => "text/javascript", _ => "image/svg+xml" };
        return text is null ? Results.NotFound() : Tagged(text, $"{type}; charset=utf-8");
    }

    private static IResult Fresh(Markup? fragment) => Tagged((fragment ?? Widgets.Waiting).ToString(), HtmlType);

    // The tag lets a poll that brings nothing new end with 304, which spares the browser its parsing.
    private static IResult Tagged(string text, string mediaType)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        var tag = new EntityTagHeaderValue($"\"{Convert.ToHexString(SHA256.HashData(bytes), 0, 12)}\"");
        return Results.Bytes(bytes, mediaType, entityTag: tag);
    }

    private static StudyFilter FilterOf(HttpRequest request) => new(request.Query["state"], request.Query["name"], request.Query["since"]);

    private static int ThreadsOf(ClusterView cluster) => new ClusterHealth(cluster.Members).Threads;

    private IResult SignIn() => signsIn ? Layout.Bare.Page("Sign in", Forms.SignIn()) : Results.Redirect("/");

    private async Task<IResult> ProgressAsync(string id, CancellationToken cancellation) =>
        Fresh(StudyProgress.Of(await studies.StatusAsync(id, cancellation)));

    private async Task<IResult> StudyPageAsync(string id, string? part, string? figures, CancellationToken cancellation)
    {
        var study = await studies.StatusAsync(id, cancellation);
        return layout.Page(study.Name, StudyProgress.Frame(study, new(part, figures)));
    }

    private async Task<IResult> OverviewAsync(HttpRequest request, bool? narrow, CancellationToken cancellation)
    {
        var all = await service.ListAsync(cancellation);
        var overview = new OverviewPage($"{request.Scheme}://{request.Host}", service.AcceptsStudies, narrow == true)
        {
            Filter = FilterOf(request),
        };
        return Fresh(await throttle.GetAsync($"{overview}", string.Concat(all.Select(study => (int)study.State)), async () =>
        {
            var cluster = await service.ClusterAsync(CancellationToken.None);
            return (overview.Of(cluster, all), ThreadsOf(cluster));
        }));
    }

    private async Task<IResult> ResultsAsync(string id, string? part, string? figures, CancellationToken cancellation)
    {
        var study = await studies.StatusAsync(id, cancellation);
        var choice = new FindingsChoice(part, figures);

        // While a study runs, its first replicates are news, and then each tenfold of them.
        bool runs = study.State == StudyState.Running;
        string news = runs ? $"running {Math.Ceiling(Math.Log10(study.Done + 1))}" : $"{study.Done}";
        return Fresh(await throttle.GetAsync($"{id} {choice}", news, async () =>
        {
            int? threads = runs ? ThreadsOf(await service.ClusterAsync(CancellationToken.None)) : null;
            var data = await studies.ReadAsync(id, CancellationToken.None);
            var findings = await studies.DeriveAsync(
                data, results => new StudyFindings(id, results, choice).ToHtml(), CancellationToken.None);
            return (findings, threads);
        }));
    }
}
