using System.Net;
using System.Text.RegularExpressions;
using OtGof.EndToEnd.Tests.Clusters;

namespace OtGof.EndToEnd.Tests.Web;

public sealed class LocalDashboardTests
{
    [Fact]
    public async Task A_local_run_serves_its_study_without_a_token_but_not_under_a_foreign_name()
    {
        using var scratch = new Scratch();
        var study = new PacedStudy(scratch);
        using var run = new OtGofProcess(
            ["run", study.Path, "--out", scratch.PathOf("out"), "--threads", "1", "--plugin", PacedStudy.Plugin, "--dashboard"],
            study.Environment);
        await Eventually.LogsAsync(run, "24,000 replicates");
        using var http = new HttpClient { BaseAddress = new(Regex.Match(run.Error, @"http://\S+").Value) };
        async Task<HttpStatusCode> AskAsAsync(string host) =>
            (await http.SendAsync(new(HttpMethod.Get, "api/studies") { Headers = { Host = host } })).StatusCode;

        await Eventually.HoldsAsync(
            async () => (await http.GetStringAsync("live/overview")).Contains(">paced</a>"), () => "the study to be shown");

        Assert.DoesNotContain("New study", await http.GetStringAsync("/"));
        Assert.Equal(HttpStatusCode.Conflict, (await http.PostAsync("api/studies", ServedCluster.Toml(PacedStudy.Toml))).StatusCode);
        Assert.Equal(HttpStatusCode.OK, await AskAsAsync("localhost:9000"));
        Assert.Equal(HttpStatusCode.Forbidden, await AskAsAsync($"rebound.example:{http.BaseAddress.Port}"));
        Assert.Equal(HttpStatusCode.Forbidden, await AskAsAsync("127.0.0.1.rebound.example"));
    }

    [SkippableFact]
    public async Task An_open_page_says_that_the_run_has_ended()
    {
        using var scratch = new Scratch();
        var study = new PacedStudy(scratch);
        string url = $"http://127.0.0.1:{Ports.Next()}";
        await using var visit = await Visit.StartAsync(url);
        using var run = new OtGofProcess(
            ["run", study.Path, "--out", scratch.PathOf("out"), "--plugin", PacedStudy.Plugin, "--http", url], study.Environment);
        await Eventually.LogsAsync(run, "24,000 replicates");
        await visit.Page.GotoAsync("/");
        await visit.SeesAsync("#studies", "paced");

        study.Release();

        await visit.SeesAsync("#connection", "The run has ended");
        Assert.Equal(0, (await run.WaitAsync()).ExitCode);
    }
}
