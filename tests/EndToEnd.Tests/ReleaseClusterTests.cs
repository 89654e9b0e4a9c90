using System.Net.Http.Json;
using System.Text.Json;
using OtGof.EndToEnd.Tests.Clusters;

namespace OtGof.EndToEnd.Tests;

/// <summary>A coordinator of release 0.1.0 left this journal, with one study done and one paused, and served this API.</summary>
[Collection(OneClusterAtATime.Name)]
public sealed class ReleaseClusterTests
{
    private const string Done = "088c025cb03c", Paused = "d835a0ec2342";

    [Fact]
    public async Task The_journal_opens_under_the_same_ids_and_the_api_keeps_its_routes_and_fields()
    {
        static string Kept(string name) => Path.Combine(ReleaseTests.Release, name);
        using var cluster = new TestCluster();
        File.Copy(Kept("cluster/journal.db"), cluster.Environment["OTGOF_DATABASE"]);
        var coordinator = cluster.StartCoordinator();
        await cluster.UntilUpAsync(coordinator, cluster.StartNode());

        using var client = cluster.Connect();
        Assert.Equal([(Paused, "paused"), (Done, "done")], (await client.ListAsync(default)).Select(study => (study.Id, study.State)));
        Assert.Equal(Done, await cluster.SubmitAsync(File.ReadAllText(Kept("composite/study.toml"))));
        await client.ControlAsync(Paused, "resume", default);
        ReleaseTests.AssertResultsKept("composite", await cluster.FinishAsync(Done));
        ReleaseTests.AssertResultsKept("calibrations", await cluster.FinishAsync(Paused));

        using var http = new HttpClient();
        var api = await http.GetFromJsonAsync<JsonElement>($"{coordinator.Url}/api/openapi.json");
        var routes = api.GetProperty("paths").EnumerateObject()
            .SelectMany(path => path.Value.EnumerateObject(), (path, method) => $"{method.Name} {path.Name}");
        var fields = api.GetProperty("components").GetProperty("schemas").EnumerateObject().SelectMany(
            schema => schema.Value.TryGetProperty("properties", out var named) ? named.EnumerateObject().ToList() : [],
            (schema, field) => $"{schema.Name} {field.Name}");
        Assert.Empty(File.ReadLines(Kept("cluster/api.txt")).Except(routes).Except(fields));
    }
}
