using OtGof.Coordinator.Journal;
using OtGof.EndToEnd.Tests.Clusters;

namespace OtGof.EndToEnd.Tests.Engine;

/// <summary>A study that grows in rounds ends with the same files, whatever befalls it.</summary>
[Collection(OneClusterAtATime.Name)]
public sealed class GrowthTests : IDisposable
{
    private const int FirstRoundReplicates = 1200;

    private const string Design = """
        name = "growing"
        null = "normal(mean=0.6, cov=1)"
        null_replicates = 1000
        p = 2
        n = 8
        data.paced = "paced"
        [[tests]]
        m = 40
        a = [1, 2]
        """;

    private const string Growing = $"precision = 0.03\npower = 0.6\n{Design}";

    // The same conditions as the first round of the growing study.
    private const string FirstRound = $"replicates = 200\n{Design}";

    private static readonly Lazy<Task<string[]>> Undisturbed = new(async () =>
    {
        using var own = new Scratch();
        await CompleteAsync(Command(own, Growing));
        return FilesIn(own);
    });

    private readonly Scratch scratch = new();

    [Fact]
    public async Task A_run_that_is_killed_in_a_later_round_resumes_and_a_rerun_computes_nothing()
    {
        await CompleteAsync(Command(scratch, FirstRound));
        string[] run = Command(scratch, Growing);
        Assert.Contains("to compute in round 2", (await CompleteAsync([.. run, "--dry-run"])).Output);

        using (var killed = new OtGofProcess([.. run, "--threads", "3"], new PacedStudy(scratch).Environment))
        {
            await Eventually.LogsAsync(killed, "growing: at least");
            await Eventually.HoldsAsync(() => Task.FromResult(SavedOfData() > 210), () => $"the second round:\n{killed.Error}");
            killed.Kill();
        }

        Assert.Contains("resuming with", (await CompleteAsync([.. run, "--threads", "1"])).Error);
        Assert.Equal(await Undisturbed.Value, FilesIn(scratch));
        Assert.Contains("every replicate is in the checkpoint already", (await CompleteAsync(run)).Error);
        Assert.Equal(await Undisturbed.Value, FilesIn(scratch));
    }

    [Fact]
    public async Task A_tighter_precision_counts_only_what_is_new_as_computed()
    {
        long Saved() => Checkpoint.Read(scratch.PathOf("out")).Store.Blocks.Sum(block => block.Count);
        await CompleteAsync(Command(scratch, $"precision = 0.05\n{Design}"));
        long before = Saved();

        var tightened = await CompleteAsync(Command(scratch, Growing));

        Assert.Contains($"computed {Saved() - before:N0} replicates", tightened.Error);
        Assert.Equal(await Undisturbed.Value, FilesIn(scratch));
    }

    [Fact]
    public async Task A_cluster_that_loses_its_coordinator_between_two_rounds_gives_the_same_files()
    {
        using var cluster = new TestCluster();
        var coordinator = cluster.StartCoordinator();
        var node = cluster.StartNode();
        await cluster.FinishAsync(await cluster.SubmitAsync(FirstRound));
        node.Kill();

        // Its first round is there to be reused, and no node is left to begin the second.
        string id = await cluster.SubmitAsync(Growing);
        Task UntilBetweenRoundsAsync() => cluster.UntilAsync("the second round to open", async client =>
            await client.StatusAsync(id, default) is { State: "running", OpenRound: 2, Done: FirstRoundReplicates });
        await UntilBetweenRoundsAsync();
        coordinator.Restart();
        await UntilBetweenRoundsAsync();
        using var browser = new HttpClient();
        string page = await browser.GetStringAsync($"{coordinator.Url}/studies/{id}");
        Assert.Contains("Progress, round 2", page);
        Assert.Contains("1,200 of at least", page);
        cluster.StartNode();

        Assert.Equal((await Undisturbed.Value)[0], await cluster.FinishAsync(id));
        await CompleteAsync([.. Command(scratch, Growing), "--server", coordinator.Url]);
        Assert.Equal(await Undisturbed.Value, FilesIn(scratch));
        string sizes = await browser.GetStringAsync($"{coordinator.Url}/api/studies/{id}/files/sample-sizes.csv");
        Assert.Equal((await Undisturbed.Value)[1], sizes);
        string findings = await browser.GetStringAsync($"{coordinator.Url}/live/studies/{id}/results?figures=3");
        Assert.Contains("Sample size for a power of 60%", findings);
        Assert.Contains("figure-3.svg", findings);
    }

    public void Dispose() => scratch.Dispose();

    private static string[] Command(Scratch place, string toml) =>
        ["run", place.Write("study.toml", toml), "--out", place.PathOf("out"), "--plugin", PacedStudy.Plugin];

    private static async Task<Outcome> CompleteAsync(string[] command)
    {
        var outcome = await OtGofProcess.RunAsync(command);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return outcome;
    }

    private static string[] FilesIn(Scratch place) =>
        Array.ConvertAll(["results.csv", "sample-sizes.csv", "report.html"], name => File.ReadAllText(place.PathOf($"out/{name}")));

    // The null grows too, and heeds no brake.
    private int SavedOfData() =>
        Checkpoint.Read(scratch.PathOf("out")).Store.Blocks.GroupBy(block => block.ConditionId).Min(blocks => blocks.Sum(one => one.Count));
}
