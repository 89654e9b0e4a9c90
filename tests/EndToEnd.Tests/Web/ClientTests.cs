using System.Text.Json;
using System.Text.RegularExpressions;
using OtGof.EndToEnd.Tests.Clusters;

namespace OtGof.EndToEnd.Tests.Web;

[Collection(OneClusterAtATime.Name)]
public sealed class ClientTests(ServedCluster served) : IClassFixture<ServedCluster>, IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public async Task A_study_is_submitted_paused_resumed_and_cancelled()
    {
        string id = (await served.ClientAsync("submit", scratch.Write("steered.toml", ServedCluster.Endless("steered")))).Output.TrimEnd();
        async Task<string> AfterAsync(string command)
        {
            Assert.Equal(0, (await served.ClientAsync(command, id)).ExitCode);
            return JsonElement.Parse((await served.ClientAsync("status", id, "--format", "json")).Output)[0].GetProperty("state")
                .ToString();
        }

        Assert.Equal(
            ["paused", "running", "cancelled"], [await AfterAsync("pause"), await AfterAsync("resume"), await AfterAsync("cancel")]);
        var results = await served.ClientAsync("results", id);
        Assert.StartsWith("data,p,n,test,", results.Output);
        Assert.Contains("partial", results.Error);
        string status = (await served.ClientAsync("status")).Output;
        Assert.Matches($"{id} +cancelled .* 24,000 .* steered\n", status);
        Assert.Matches($"{served.Coordinator.Address} +coordinator +up", status);
    }

    [Fact]
    public async Task A_cluster_gives_the_results_and_the_replays_of_a_local_run()
    {
        string file = scratch.Write("failing.toml", ServedCluster.FailingStudy), folder = scratch.PathOf("out");
        await OtGofProcess.RunAsync("run", file, "--out", folder);

        string id = (await served.ClientAsync("submit", file, "--wait")).Output.TrimEnd();

        Assert.Equal(new(0, File.ReadAllText(Path.Combine(folder, "results.csv")), ""), await served.ClientAsync("results", id));
        string[] offered =
            Regex.Match((await served.ClientAsync("status", id)).Output, @"--condition \d+ --replicate \d+").Value.Split(' ');
        var remote = await served.ClientAsync(["replay", id, .. offered, "--data", scratch.PathOf("remote.csv")]);
        var local = await InProcess.RunAsync(["replay", folder, .. offered, "--data", scratch.PathOf("local.csv")]);
        Assert.Matches("Failed: .*lognormal.*\nThe stored replicate agrees", remote.Output);
        Assert.Equal(remote, local);
        Assert.Equal(File.ReadAllText(scratch.PathOf("remote.csv")), File.ReadAllText(scratch.PathOf("local.csv")));
        Assert.Contains("exists already", (await InProcess.RunAsync(["replay", folder, .. offered, "--data", file])).Error);
    }

    [Fact]
    public async Task Waiting_outlives_the_coordinator_and_fails_when_the_study_is_cancelled()
    {
        var variables = new Dictionary<string, string> { ["OTGOF_SERVER"] = served.Coordinator.Url, ["OTGOF_TOKEN"] = ServedCluster.Token };
        using var waiting =
            new OtGofProcess(["submit", scratch.Write("awaited.toml", ServedCluster.Endless("awaited")), "--wait"], variables);
        await Eventually.LogsAsync(waiting, "awaited is running");

        served.Coordinator.Kill();
        await Eventually.LogsAsync(waiting, "Still waiting");
        served.Coordinator.Restart();
        await served.Cluster.UntilAsync(
            "a cancel", async client => await client.ControlAsync(waiting.Output, "cancel", default) is not null);

        var outcome = await waiting.WaitAsync();
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("awaited is cancelled", outcome.Error);
    }

    [Fact]
    public async Task Bad_input_exits_with_2_and_a_refusal_with_1()
    {
        var badStudy = await served.ClientAsync("submit", scratch.Write("bad.toml", PacedStudy.Toml.Replace("seed", "sead")));
        var unknown = await served.ClientAsync("results", "absent");
        var refused = await InProcess.RunAsync("status", "--server", served.Coordinator.Url, "--token", "hunter2");

        Assert.Equal([2, 2, 1], [badStudy.ExitCode, unknown.ExitCode, refused.ExitCode]);
        Assert.Matches(@"bad\.toml\D+2\D.*'seed'", badStudy.Error);
        Assert.Contains("There is no study 'absent'", unknown.Error);
        Assert.Contains("The token is wrong", refused.Error);
        Assert.DoesNotContain("hunter2", refused.Error);
    }

    [Fact]
    public async Task The_next_server_is_tried_when_one_is_away()
    {
        using var deaf = new DeafPort();

        var outcome =
            await InProcess.RunAsync("status", "--server", $"{deaf.Url},{served.Coordinator.Url}", "--token", ServedCluster.Token);

        Assert.Contains(served.Coordinator.Address, outcome.Output);
    }

    public void Dispose() => scratch.Dispose();
}
