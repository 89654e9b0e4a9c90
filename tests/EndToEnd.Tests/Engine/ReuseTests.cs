using System.Net;
using System.Text.RegularExpressions;
using OtGof.Coordinator.Journal;
using OtGof.EndToEnd.Tests.Clusters;
using OtGof.EndToEnd.Tests.Web;
using OtGof.Protocol;
using OtGof.Web.Api;

namespace OtGof.EndToEnd.Tests.Engine;

/// <summary>Nothing is computed twice, between a cluster's studies and between a run's folder and a cluster.</summary>
[Collection(OneClusterAtATime.Name)]
public sealed class ReuseTests(ServedCluster served) : IClassFixture<ServedCluster>, IDisposable
{
    private readonly Scratch scratch = new();

    private string Folder => scratch.PathOf("out");

    [Fact]
    public async Task A_resubmitted_study_computes_only_what_is_new_and_outlives_its_source()
    {
        string first = await SubmitAsync(Toml(seed: 1), computed: 100, reused: 0);
        string commented = await SubmitAsync($"# a comment\n{Toml(seed: 1)}", computed: 0, reused: 100);
        string longer = await SubmitAsync(Toml(seed: 1, replicates: 250), computed: 150, reused: 100);

        Assert.Equal("small is deleted, with its 100 replicates.\n", (await served.ClientAsync("delete", first)).Output);
        Assert.Equal(0, (await served.ClientAsync("delete", longer)).ExitCode);

        Assert.Contains($"There is no study '{first}'", (await served.ClientAsync("results", first)).Error);
        Assert.Equal(await ExpectedAsync(Toml(seed: 1)), (await served.ClientAsync("results", commented)).Output);
        await SubmitAsync(Toml(seed: 1, replicates: 250, n: "[15, 10]"), computed: 400, reused: 100);
        Assert.Equal(first, await SubmitAsync(Toml(seed: 1), computed: 0, reused: 100));
    }

    [Fact]
    public async Task Deleting_a_study_gives_its_space_back()
    {
        const int Replicates = 5000, Values = 2 * 10;
        string toml = $"{Toml(seed: 7, Replicates)}\na = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]";
        long JournalBytes() => Directory.GetFiles(served.Cluster.PathOf(""), "journal.db*").Sum(file => new FileInfo(file).Length);

        // Deleting also folds the write-ahead log into the file, which gives the size to return to.
        await served.ClientAsync("delete", await served.CompleteAsync(Toml(seed: 8)));
        long before = JournalBytes();
        string id = await served.CompleteAsync(toml);
        long full = JournalBytes();
        await served.ClientAsync("delete", id);

        const long StudyBytes = Replicates * Values * sizeof(double);
        Assert.InRange(full - before, StudyBytes, long.MaxValue);
        Assert.InRange(JournalBytes() - before, long.MinValue, StudyBytes / 10);
    }

    [Fact]
    public async Task A_checkpoint_that_a_coordinator_has_used_still_resumes()
    {
        string[] run = ["run", scratch.Write("study.toml", Toml(seed: 9)), "--out", Folder];
        await InProcess.RunAsync([.. run, "--replicates", "40"]);
        using (var cluster = new TestCluster { Environment = { ["OTGOF_DATABASE"] = Path.Combine(Folder, Checkpoint.FileName) } })
        {
            cluster.StartCoordinator();
            await cluster.SubmitAsync(Toml(seed: 10));
        }

        var resumed = await InProcess.RunAsync(run);

        Assert.Contains("computed 60 replicates", resumed.Error);
        await AssertAsLocalAsync(Toml(seed: 9), Folder);
    }

    [Fact]
    public async Task A_pilot_goes_on_on_a_cluster_and_comes_back()
    {
        string[] run = ["run", scratch.Write("study.toml", Toml(seed: 2)), "--out", Folder];
        await OtGofProcess.RunAsync([.. run, "--replicates", "40"]);
        long before = await ComputedAsync();

        var remote = await served.ClientAsync([.. run, "--replicates", "300"]);

        Assert.Contains("the cluster computed 260 replicates, reused 0 from other studies, and took 40 from this folder.", remote.Error);
        Assert.Equal(260, await ComputedAsync() - before);
        await AssertAsLocalAsync(Toml(seed: 2, replicates: 300), Folder);

        Assert.Contains("computed 50 replicates", (await OtGofProcess.RunAsync([.. run, "--replicates", "350"])).Error);
        await AssertAsLocalAsync(Toml(seed: 2, replicates: 350), Folder);

        // The cluster passes on what it computed, and not the 40 that the client brought.
        await SubmitAsync(Toml(seed: 2, replicates: 300), computed: 40, reused: 260);
    }

    [Fact]
    public async Task A_folder_is_checked_whole_and_its_studies_share_their_work()
    {
        string studies = Directory.CreateDirectory(scratch.PathOf("studies")).FullName;
        scratch.Write("studies/a.toml", Toml(seed: 3, replicates: 2000, n: "[10, 12]"));
        scratch.Write("studies/b.toml", Toml(seed: 3).Replace("seed", "sead"));
        Assert.Equal((2, ""), await served.ClientAsync("submit", studies) is var bad ? (bad.ExitCode, bad.Output) : default);
        scratch.Write("studies/b.toml", Toml(seed: 3, replicates: 2000, n: "[12, 14]"));
        long before = await ComputedAsync();

        var run = await served.ClientAsync("run", studies, "--out", Folder);
        var submitted = await served.ClientAsync("submit", studies, "--wait");

        Assert.Equal((0, 0), (run.ExitCode, submitted.ExitCode));
        Assert.Equal(3 * 2000, await ComputedAsync() - before);
        foreach (var (name, id) in ((string[])["a", "b"]).Zip(submitted.Output.Split('\n')))
        {
            string expected = await ExpectedAsync(File.ReadAllText(scratch.PathOf($"studies/{name}.toml")));
            Assert.Equal(expected, File.ReadAllText(Path.Combine(Folder, name, "results.csv")));
            Assert.Equal(expected, (await served.ClientAsync("results", id)).Output);
        }
    }

    [Fact]
    public async Task A_client_that_was_killed_finds_its_study_again_and_waits_out_the_coordinator()
    {
        string[] run = ["run", served.Cluster.Study.Path, "--out", Folder, "--plugin", PacedStudy.Plugin];
        string[] remote = [.. run, "--server", served.Coordinator.Url, "--token", ServedCluster.Token];
        string page;
        using (var killed = new OtGofProcess(remote))
        {
            await Eventually.LogsAsync(killed, "replicates at http");
            await Eventually.HoldsAsync(() => Task.FromResult(Checkpoint.Read(Folder).Arrivals.Count > 0), () => killed.Error);
            page = Regex.Match(killed.Error, @"http\S+/studies/\w+").Value;
        }

        using var second = new OtGofProcess(remote);
        await Eventually.LogsAsync(second, $"{page}, resuming with");
        served.Coordinator.Kill();
        served.Coordinator.Restart();
        served.Cluster.Study.Release();

        Assert.Contains("the cluster computed 24,000 replicates", (await second.WaitAsync()).Error);
        Assert.Equal(await PacedStudy.ExpectedCsv, File.ReadAllText(Path.Combine(Folder, "results.csv")));
    }

    [Fact]
    public async Task Only_a_runs_own_study_takes_replicates_and_only_sound_ones()
    {
        using var client = served.Cluster.Connect();
        var spec = new StudySpec { Source = Toml(seed: 4), FileName = "study.toml", Replicates = 100, NumericsVersion = 1 };
        string own = (await client.SubmitRunAsync(spec, "folder", default)).Id;
        string common = await served.CompleteAsync(spec.Source);
        var sound = (await client.BlocksAsync(common, 0, default)).Blocks[0];
        Task<StudyDocument> UploadAsync(string id, Block block) => client.UploadAsync(id, new Batch { Blocks = { block } }, default);

        Assert.Contains("takes no replicates", (await Assert.ThrowsAsync<InputException>(() => UploadAsync(common, sound))).Message);
        var strayFailure = new Block(sound) { Failures = { new Block.Types.Failure { Replicate = -7 } } };
        await Assert.ThrowsAsync<InputException>(() => UploadAsync(own, strayFailure));
        var otherNumerics = new StudySpec(spec) { NumericsVersion = 99 };
        await Assert.ThrowsAsync<InputException>(() => client.SubmitRunAsync(otherNumerics, "folder", default));
        using var garbage = new ByteArrayContent([0xFF]) { Headers = { ContentType = new(BlockRoutes.Protobuf) } };
        Assert.Equal(HttpStatusCode.BadRequest, (await served.Http.PostAsync($"api/studies/{own}/blocks", garbage)).StatusCode);
        Assert.Equal(0, (await UploadAsync(own, new Block(sound) { Values = { 1.0 } })).Done);
        Assert.Equal(0, (await UploadAsync(own, new Block { ConditionId = sound.ConditionId })).Done);
        Assert.Equal(sound.Count, (await UploadAsync(own, sound)).Done);
    }

    [Fact]
    public async Task Status_filters_and_shows_what_a_study_took()
    {
        var start = DateTimeOffset.UtcNow.AddSeconds(-1);
        string id = await served.CompleteAsync(Toml(seed: 5).Replace("small", "Needle"));
        async Task<string> ListAsync(params string[] filter) => (await served.ClientAsync(["status", .. filter])).Output;

        Assert.Matches($@"core-hours  name\n{id} +done .* \d{{4}}-\d\d-\d\d \d\d:\d\d .*Needle\n$", await ListAsync("--name", "needle"));
        Assert.Contains(id, await ListAsync("--state", "paused,done", "--since", "2h"));
        Assert.Equal("No study matches.\n", await ListAsync("--name", "needle", "--state", "running"));
        Assert.Equal("No study matches.\n", await ListAsync("--since", "2999-01-01"));
        Assert.Contains("not 'finished'", (await served.ClientAsync("status", "--state", "finished")).Error);
        Assert.Contains("not 'yesterday'", (await served.ClientAsync("status", "--since", "yesterday")).Error);

        using var client = served.Cluster.Connect();
        var study = await client.StatusAsync(id, default);
        Assert.InRange(study.Submitted, start, study.Finished!.Value);
        Assert.Equal((study.Finished.Value - study.Submitted).TotalSeconds, study.ElapsedSeconds!.Value, 0.001);
        Assert.InRange(study.CoreHours * 3600, 1e-6, study.ElapsedSeconds.Value);
    }

    [Theory]
    [InlineData("--threads does not go with --server", "--server", "http://127.0.0.1:1", "--threads", "2")]
    [InlineData("--certs goes with --server", "--certs", "certs")]
    public async Task Options_for_the_other_place_are_refused(string message, params string[] options)
    {
        string study = scratch.Write("s.toml", Toml(seed: 6));

        Assert.Contains(message, await InProcess.RefusalAsync(["run", study, "--out", Folder, .. options]));
        Assert.False(Directory.Exists(Folder));
    }

    public void Dispose() => scratch.Dispose();

    private static string Toml(int seed, int replicates = 100, string n = "[10]") => $"""
        name = "small"
        seed = {seed}
        replicates = {replicates}
        null = "normal"
        p = 2
        n = {n}

        [data]
        t3 = "t(df=3, location=0, scale=1)"

        [[tests]]
        test = "ot"
        m = 20
        """;

    /// <summary>The replicates that nodes have delivered, whichever studies they went to.</summary>
    private async Task<long> ComputedAsync() =>
        long.Parse(Regex.Match(await served.Http.GetStringAsync("metrics"), @"\notgof_replicates_total (\d+)").Groups[1].Value, null);

    private async Task<string> SubmitAsync(string toml, long computed, long reused)
    {
        long before = await ComputedAsync();
        var outcome = await served.ClientAsync("submit", scratch.Write("submitted.toml", toml), "--wait");
        string id = outcome.Output.TrimEnd();

        Assert.Contains(reused == 0 ? " replicates.\n" : $" replicates, {reused} reused.\n", outcome.Error);
        Assert.Equal(computed, await ComputedAsync() - before);
        Assert.Equal(await ExpectedAsync(toml), (await served.ClientAsync("results", id)).Output);
        return id;
    }

    private async Task<string> RunAfreshAsync(string toml)
    {
        string folder = scratch.PathOf(Guid.NewGuid().ToString());
        await InProcess.RunAsync("run", scratch.Write("fresh.toml", toml), "--out", folder);
        return folder;
    }

    private async Task<string> ExpectedAsync(string toml) => File.ReadAllText(Path.Combine(await RunAfreshAsync(toml), "results.csv"));

    private async Task AssertAsLocalAsync(string toml, string folder) =>
        Assert.Equal(await ExpectedAsync(toml), File.ReadAllText(Path.Combine(folder, "results.csv")));
}
