using System.Globalization;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.RegularExpressions;
using OtGof.EndToEnd.Tests.Clusters;

namespace OtGof.EndToEnd.Tests.Web;

[Collection(OneClusterAtATime.Name)]
public sealed class ApiTests(ServedCluster served) : IClassFixture<ServedCluster>
{
    private HttpClient Http => served.Http;

    [Theory]
    [InlineData(null)]
    [InlineData("wrong")]
    [InlineData(ServedCluster.Token + "x")]
    public async Task Without_the_token_only_the_health_routes_answer(string? token)
    {
        var described = (await Http.GetFromJsonAsync<JsonElement>("api/openapi.json")).GetProperty("paths").EnumerateObject()
            .SelectMany(path => path.Value.EnumerateObject(), (path, method) => (method.Name, Regex.Replace(path.Name, "{.*?}", "1")));
        string[] others = ["/", "/submit", "/studies/1", "/live/overview", "/live/studies/1/results", "/api/openapi.json", "/absent"];
        using var stranger = new HttpClient { BaseAddress = Http.BaseAddress };
        stranger.DefaultRequestHeaders.Authorization = token is null ? null : new("Bearer", token);
        List<string> answered = [];

        foreach (var (method, path) in described.Concat(others.Select(path => ("get", path))))
        {
            var response = await stranger.SendAsync(new(HttpMethod.Parse(method), path) { Content = ServedCluster.Toml(PacedStudy.Toml) });
            answered.AddRange(response.StatusCode == HttpStatusCode.Unauthorized ? [] : [$"{path} {(int)response.StatusCode}"]);
        }

        Assert.Contains(("post", "/api/studies/1/cancel"), described);
        Assert.Equal(["/health/live 200", "/health/ready 200"], answered);
        Assert.DoesNotContain(ServedCluster.Token, served.Coordinator.Log);
    }

    [Theory]
    [InlineData("Origin", "http://elsewhere.example")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    [InlineData("Sec-Fetch-Site", "same-site")]
    public async Task A_request_from_another_origin_is_refused_even_with_the_token(string header, string value)
    {
        var request =
            new HttpRequestMessage(HttpMethod.Post, "api/studies") { Content = ServedCluster.Toml(ServedCluster.Endless("foreign")) };
        request.Headers.Add(header, value);

        var response = await Http.SendAsync(request);

        await AssertProblemAsync(response, HttpStatusCode.Forbidden, "another origin");
        Assert.DoesNotContain("foreign", await Http.GetStringAsync("api/studies"));
    }

    [Theory]
    [InlineData(200_000, HttpStatusCode.BadRequest, "100,000")]
    [InlineData(2_000_000, HttpStatusCode.RequestEntityTooLarge, "1 MiB")]
    public async Task An_oversized_file_is_refused(int bytes, HttpStatusCode status, string limit)
    {
        var request = new HttpRequestMessage(HttpMethod.Post, "api/studies")
        {
            Content = ServedCluster.Toml($"{PacedStudy.Toml}\n#{new string('x', bytes)}"),
            Headers = { ExpectContinue = true },
        };

        await AssertProblemAsync(await Http.SendAsync(request), status, limit);
    }

    [Theory]
    [InlineData("POST", "api/studies?replicates=2000000000", HttpStatusCode.BadRequest, "replicates")]
    [InlineData("POST", "api/studies?replicates=many", HttpStatusCode.BadRequest, "replicates")]
    [InlineData("GET", "api/studies/absent", HttpStatusCode.NotFound, "no study 'absent'")]
    [InlineData("GET", "api/studies/absent/pause", HttpStatusCode.MethodNotAllowed, "takes POST")]
    [InlineData("GET", "api/studies/absent/files/result.csv", HttpStatusCode.NotFound, "Did you mean 'results.csv'?")]
    public async Task A_bad_request_is_explained(string method, string route, HttpStatusCode status, string detail) =>
        await AssertProblemAsync(
        await Http.SendAsync(new(HttpMethod.Parse(method), route) { Content = ServedCluster.Toml(PacedStudy.Toml) }), status, detail);

    [Fact]
    public async Task A_body_that_a_plain_form_could_send_is_refused() => await AssertProblemAsync(
        await Http.PostAsync("api/studies", new StringContent(PacedStudy.Toml)), HttpStatusCode.UnsupportedMediaType, "application/toml");

    [Fact]
    public async Task An_error_in_a_study_comes_with_its_line()
    {
        var response = await Http.PostAsync("api/studies?file=mine.toml", ServedCluster.Toml(PacedStudy.Toml.Replace("seed", "sead")));

        var problem = await AssertProblemAsync(response, HttpStatusCode.BadRequest, "mine.toml");
        Assert.Equal(2, problem.GetProperty("line").GetInt32());
    }

    [Fact]
    public async Task Retried_submits_make_one_study_and_after_a_cancel_one_more()
    {
        async Task<string> SubmitFiveTimesAsync() => Assert.Single(
            (await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => served.Cluster.SubmitAsync(ServedCluster.Endless("retried")))))
                .Distinct());

        string first = await SubmitFiveTimesAsync();
        await Http.PostAsync($"api/studies/{first}/cancel", null);
        string second = await SubmitFiveTimesAsync();

        var studies =
            (await Http.GetFromJsonAsync<JsonElement[]>("api/studies"))!.Where(study => study.GetProperty("name").GetString() == "retried");
        Assert.Equal(
            [$"{second} running", $"{first} cancelled"],
            studies.Select(study => $"{study.GetProperty("id")} {study.GetProperty("state")}"));
        await AssertProblemAsync(await Http.PostAsync($"api/studies/{first}/resume", null), HttpStatusCode.Conflict, "was cancelled");
        await Http.PostAsync($"api/studies/{second}/cancel", null);
    }

    [Fact]
    public async Task An_unfinished_study_has_partial_results_and_metrics()
    {
        string id = await served.Cluster.SubmitAsync(ServedCluster.Endless("unfinished"));
        await served.Cluster.UntilAdvancesAsync(id);

        var response = await Http.GetAsync($"api/studies/{id}/files/results.csv");
        string metrics = await Http.GetStringAsync("metrics");
        await Http.PostAsync($"api/studies/{id}/cancel", null);

        Assert.Equal(["true"], response.Headers.GetValues("OtGof-Partial"));
        Assert.Equal("results.partial.csv", response.Content.Headers.ContentDisposition!.FileName);
        Assert.Contains($"otgof_study_replicates{{study=\"{id}\",kind=\"planned\"}} {PacedStudy.Replicates}\n", metrics);
        Assert.Contains("otgof_members{role=\"node\",state=\"up\"} 1\n", metrics);
        Assert.Matches("\notgof_replicates_total [1-9]", metrics);
    }

    [Theory]
    [InlineData("results.csv", "data,p,n,test")]
    [InlineData("report.html", "&lt;img src=x")]
    [InlineData("tables.tex", @"\toprule")]
    [InlineData("replicates.csv", "statistic")]
    [InlineData("figure-1.svg", "&lt;i&gt;shifted")]
    [InlineData("study.toml", ServedCluster.FailingStudy)]
    public async Task A_finished_studys_files_are_saved_and_never_shown(string name, string part)
    {
        var response = await Http.GetAsync($"api/studies/{await served.CompleteAsync(ServedCluster.FailingStudy)}/files/{name}");

        Assert.Contains(part, await response.Content.ReadAsStringAsync());
        Assert.Equal(["false"], response.Headers.GetValues("OtGof-Partial"));
        Assert.StartsWith($"attachment; filename={name};", response.Content.Headers.ContentDisposition!.ToString());
        Assert.StartsWith("default-src 'none';", response.Headers.GetValues("Content-Security-Policy").Single());
    }

    [Fact]
    public async Task The_replicates_that_failed_are_those_whose_data_is_negative_and_a_replay_agrees()
    {
        string study = $"api/studies/{await served.CompleteAsync(ServedCluster.FailingStudy)}";
        var failures = (await Http.GetFromJsonAsync<JsonElement>($"{study}/conditions"))[0].GetProperty("firstFailures").EnumerateArray()
            .ToDictionary(failure => failure.GetProperty("replicate").GetInt32(), failure => failure.GetProperty("reason").GetString());

        for (int replicate = 1; replicate <= 60; replicate++)
        {
            string csv = await Http.GetStringAsync($"{study}/conditions/1/replicates/{replicate}/data.csv");
            double[] values =
                [.. csv.TrimEnd().Split('\n', ',').Skip(2).Select(value => double.Parse(value, CultureInfo.InvariantCulture))];
            var replay = await Http.GetFromJsonAsync<JsonElement>($"{study}/conditions/1/replicates/{replicate}");

            Assert.Equal((40, failures.ContainsKey(replicate)), (values.Length, values.Min() <= 0));
            Assert.Equal(failures.GetValueOrDefault(replicate), replay.GetProperty("failure").GetString());
            Assert.True(replay.GetProperty("matchesStored").GetBoolean());
        }

        Assert.InRange(failures.Count, 1, 59);
        await AssertProblemAsync(await Http.GetAsync($"{study}/conditions/1/replicates/61"), HttpStatusCode.BadRequest, "1 to 60");
    }

    private static async Task<JsonElement> AssertProblemAsync(HttpResponseMessage response, HttpStatusCode status, string detail)
    {
        Assert.Equal((status, "application/problem+json"), (response.StatusCode, response.Content.Headers.ContentType?.MediaType));
        var problem = await response.Content.ReadFromJsonAsync<JsonElement>();
        Assert.Contains(detail, problem.GetProperty("detail").GetString());
        return problem;
    }
}
