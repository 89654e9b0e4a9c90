using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using OtGof.EndToEnd.Tests.Clusters;
using static Microsoft.Playwright.Assertions;

namespace OtGof.EndToEnd.Tests.Web;

[Collection(OneClusterAtATime.Name)]
public sealed class DashboardTests(ServedCluster served) : IClassFixture<ServedCluster>
{
    [SkippableFact]
    public async Task A_study_is_followed_from_an_empty_cluster_to_its_results_through_crashes()
    {
        using var cluster = new TestCluster { Environment = { ["OTGOF_TOKEN"] = ServedCluster.Token } };
        var coordinator = cluster.StartCoordinator();
        await using var visit = await Visit.StartAsync(coordinator.Url);
        var page = visit.Page;
        await cluster.UntilUpAsync(coordinator);

        await visit.SignInAsync("/");
        await visit.SeesAsync("#no-workers", $"otgof node --seeds {coordinator.Address}");
        await visit.SeesAsync("#studies", $"otgof submit study.toml --server {coordinator.Url}");
        var doomed = cluster.StartNode();

        await visit.ClickLinkAsync("New study");
        await visit.ArrivesAsync("/submit");
        byte[] utf16 = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(PacedStudy.Toml)];
        await page.GetByLabel("open a file").SetInputFilesAsync(
            new FilePayload { Name = "paced.toml", MimeType = "text/plain", Buffer = utf16 });
        await Expect(page.GetByLabel("The study file")).ToHaveValueAsync(PacedStudy.Toml);
        await visit.Button("Submit").ClickAsync();
        await Expect(page.Locator("#figures")).ToContainTextAsync(new Regex("Partial results, from [1-9]"));
        await Expect(page.Locator("progress")).Not.ToHaveAttributeAsync(
            "value", (await page.Locator("progress").GetAttributeAsync("value"))!);

        // By keyboard, and the focus stays while the page changes around it.
        await visit.Button("Pause").PressAsync("Enter");
        await visit.SeesAsync(".badge", "paused");
        await Expect(visit.Button("Resume")).ToBeFocusedAsync();
        await page.Keyboard.PressAsync("Enter");
        await visit.SeesAsync(".badge", "running");

        await visit.ClickLinkAsync("Overview");
        await visit.SeesAsync("#tiles", "Healthy");
        doomed.Kill();
        await visit.SeesAsync("#timeline", $"{doomed.Address} (lost)");
        await visit.SeesAsync("#tiles", "1 node lost");
        await visit.SeesAsync("#events .warning", doomed.Address);
        visit.AssertClean();

        coordinator.Kill();
        await visit.SeesAsync("#connection", "Connection lost");
        coordinator.Restart();
        cluster.StartNode();
        cluster.Study.Release();
        await visit.SeesAsync("#studies .badge", "done");
        await Expect(page.Locator("#connection")).ToBeEmptyAsync();
        visit.Errors.Clear();

        await visit.ClickLinkAsync("paced");
        var download = await page.RunAndWaitForDownloadAsync(() => visit.ClickLinkAsync("results.csv"));
        Assert.Equal(
            ("results.csv", await PacedStudy.ExpectedCsv), (download.SuggestedFilename, File.ReadAllText(await download.PathAsync())));
        visit.AssertClean();
    }

    [SkippableFact]
    public async Task Signing_in_needs_the_token_and_a_mistake_in_a_study_is_shown_at_its_line()
    {
        await using var visit = await Visit.StartAsync(served.Coordinator.Url);
        var page = visit.Page;
        await page.GotoAsync("/submit");
        await page.GetByLabel("Token").FillAsync("wröng");
        await visit.Button("Sign in").ClickAsync();
        await visit.SeesAsync("#message", "That is not the token");
        await visit.SignInAsync("/submit");

        await page.GetByLabel("Start from an example").SelectOptionAsync("paper/power-warp-p2.toml");
        await Expect(page.GetByLabel("The study file")).ToHaveValueAsync(new Regex("under warp-speed, p = 2"));
        await page.GetByLabel("The study file").FillAsync(PacedStudy.Toml.Replace("m = 16", "em = 16"));
        await visit.Button("Submit").ClickAsync();

        await visit.SeesAsync("#error", "'em'");
        await Expect(page.Locator("#lines .faulty")).ToHaveTextAsync("13");
        await visit.Button("Sign out").ClickAsync();
        await Expect(page.GetByLabel("Token")).ToBeVisibleAsync();
        visit.AssertClean("400 (Bad Request)");
    }

    [SkippableFact]
    public async Task Markup_in_names_stays_text_and_every_page_fits_a_narrow_dark_screen()
    {
        await using var visit = await Visit.StartAsync(served.Coordinator.Url);
        var page = visit.Page;
        string id = await served.CompleteAsync(ServedCluster.FailingStudy);
        await page.SetViewportSizeAsync(360, 700);
        await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await visit.SignInAsync("/");

        (string Path, string Selector, string Text)[] sights =
        [
            ("/", "#studies", ServedCluster.Hostile),
            ($"/studies/{id}", "#failures", "<i>shifted</i>"),
            ($"/studies/{id}?figures=%22%3E%3Ci%3E", "#figures", "<i>shifted</i>"),
            ("/submit", "h1", "New study"),
        ];
        foreach (var (path, selector, text) in sights)
        {
            await page.GotoAsync(path);
            await visit.SeesAsync(selector, text);
            await Expect(page.Locator("main img, main i")).ToHaveCountAsync(0);
            await Expect(page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(13, 15, 18)");
            Assert.InRange(await page.EvaluateAsync<int>("document.documentElement.scrollWidth"), 0, 360);
        }

        visit.AssertClean();
    }

    [SkippableFact]
    public async Task A_page_on_another_port_cannot_cancel_a_study_with_the_visitors_session_but_the_dashboard_can()
    {
        await using var visit = await Visit.StartAsync(served.Coordinator.Url);
        string id = await served.Cluster.SubmitAsync(ServedCluster.Endless("coveted")), elsewhere = $"http://127.0.0.1:{Ports.Next()}/";
        await visit.SignInAsync($"/studies/{id}");
        using var site = new HttpListener { Prefixes = { elsewhere } };
        site.Start();
        var other = await visit.Page.Context.NewPageAsync();
        var opening = other.GotoAsync(elsewhere);
        var reply = (await site.GetContextAsync()).Response;
        reply.ContentType = "text/html";
        reply.Close(
            Encoding.UTF8.GetBytes($"""<form method="post" action="{served.Coordinator.Url}/api/studies/{id}/cancel"><button>"""), true);
        await opening;

        var answer = await other.RunAndWaitForResponseAsync(() => other.ClickAsync("button"), "**/cancel");

        Assert.Equal((403, "running"), (answer.Status, await served.StateAsync(id)));
        await visit.Page.BringToFrontAsync();
        visit.Page.Dialog += async (_, question) => await question.AcceptAsync();
        await visit.Button("Cancel").ClickAsync();
        await visit.SeesAsync(".badge", "cancelled");
    }

    [SkippableFact]
    public async Task Studies_are_filtered_and_one_that_has_ended_is_deleted()
    {
        await using var visit = await Visit.StartAsync(served.Coordinator.Url);
        var page = visit.Page;
        string Named(string name) => ServedCluster.FailingStudy.Replace(ServedCluster.Hostile, name);
        string hay = await served.CompleteAsync(Named("hay"));
        string needle = await served.CompleteAsync(Named("needle"));
        await visit.SignInAsync("/");
        await Expect(page.Locator($"#study-{hay}")).ToBeVisibleAsync();

        await page.GetByLabel("Name or id").FillAsync("NEED");
        await page.GetByLabel("State").SelectOptionAsync("done");
        await visit.Button("Filter").ClickAsync();
        await visit.SeesAsync("#filter", "1 of ");
        await Expect(page.Locator(".studies tbody tr")).ToHaveIdAsync($"study-{needle}");

        page.Dialog += async (_, question) => await question.AcceptAsync();
        await page.GetByLabel("Delete needle").ClickAsync();
        await visit.SeesAsync("#studies", "No study matches.");
        Assert.Equal(HttpStatusCode.NotFound, (await served.Http.GetAsync($"api/studies/{needle}")).StatusCode);
        Assert.Equal("done", await served.StateAsync(hay));
        visit.AssertClean();
    }

    [SkippableFact]
    public async Task A_hidden_tab_asks_for_nothing()
    {
        await using var visit = await Visit.StartAsync(served.Coordinator.Url);
        await visit.SignInAsync("/");
        await visit.Page.AddInitScriptAsync("""
            window.asked = 0;
            window.isHidden = true;
            window.fetch = () => { window.asked++; return new Promise(() => {}); };
            Object.defineProperty(document, "hidden", { get: () => window.isHidden });
            """);
        await visit.Page.Clock.InstallAsync();
        await visit.Page.ReloadAsync();

        await visit.Page.Clock.RunForAsync(60_000);
        int whileHidden = await visit.Page.EvaluateAsync<int>("asked");
        int onReturn =
            await visit.Page.EvaluateAsync<int>("isHidden = false, document.dispatchEvent(new Event('visibilitychange')), asked");

        Assert.Equal((0, 1), (whileHidden, onReturn));
    }
}
