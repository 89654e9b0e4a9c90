using System.Security.Cryptography;
using Microsoft.Data.Sqlite;
using OtGof.Coordinator.Journal;
using OtGof.Protocol;

namespace OtGof.EndToEnd.Tests.Engine;

/// <summary>What otgof run does with the folder that it finds.</summary>
public sealed class RunFolderTests : IDisposable
{
    private const string Toml = """
        name = "small"
        seed = 3
        replicates = 40
        alpha = 0.05
        null = "normal"
        p = 2
        n = [10]

        [data]
        t3 = "t(df=3, location=0, scale=1)"

        [[tests]]
        test = "ot"
        m = 20
        """;

    private readonly Scratch scratch = new();

    private string Folder => scratch.PathOf("out");

    private string Database => Path.Combine(Folder, Checkpoint.FileName);

    [Fact]
    public async Task An_edited_study_computes_only_what_is_missing_and_equals_a_fresh_run()
    {
        string edited = Toml.Replace("[10]", "[15, 10]").Replace("0.05", "[0.05, 0.1]");
        await RunAsync(Toml);
        string original = Results(Folder);

        Assert.Contains("every replicate is in the checkpoint already", (await RunAsync(Toml)).Error);
        Assert.Contains("computed 0 replicates", (await RunAsync(Toml.Replace("0.05", "0.1"))).Error);
        Assert.Contains("computed 40 replicates", (await RunAsync(edited)).Error);
        Assert.Contains("computed 20 replicates", (await RunAsync(edited, "--replicates", "50")).Error);
        await InProcess.RunAsync("run", scratch.Write("fresh.toml", edited), "--out", scratch.PathOf("fresh"), "--replicates", "50");
        Assert.Equal(Results(scratch.PathOf("fresh")), Results(Folder));

        Assert.Contains("computed 0 replicates", (await RunAsync(Toml)).Error);
        Assert.Equal(original, Results(Folder));
    }

    [Fact]
    public async Task A_study_that_moved_to_another_coordinator_and_back_keeps_its_replicates()
    {
        await RunAsync(Toml, "--replicates", "20");
        await RunAsync(Toml, "--replicates", "30");
        Execute("UPDATE journal SET writer_uuid = CASE sequence_number WHEN 2 THEN 'second' ELSE 'first' END");

        Assert.Contains("resuming with 30 done", (await RunAsync(Toml)).Error);
    }

    [Fact]
    public async Task A_folder_of_studies_is_checked_whole_and_then_run_into_subfolders()
    {
        Directory.CreateDirectory(scratch.PathOf("studies"));
        scratch.Write("studies/a.toml", Toml);
        scratch.Write("studies/b.toml", Toml.Replace("seed", "sead"));
        string[] command = ["run", scratch.PathOf("studies"), "--out", Folder];

        Assert.Equal(2, (await InProcess.RunAsync(command)).ExitCode);
        Assert.False(Directory.Exists(Folder));
        scratch.Write("studies/b.toml", Toml.Replace("seed = 3", "seed = 4"));
        var dry = await InProcess.RunAsync([.. command, "--dry-run", "--threads", "2"]);
        Assert.Matches(@"small: 1 cell, 40 replicates to compute, about \d+ \w+ on 2 threads", dry.Output);
        Assert.False(Directory.Exists(Folder));

        Assert.Equal(0, (await InProcess.RunAsync(command)).ExitCode);
        Assert.NotEqual(Results(Path.Combine(Folder, "a")), Results(Path.Combine(Folder, "b")));
        Assert.Contains("0 replicates to compute", (await InProcess.RunAsync([.. command, "--dry-run"])).Output);
    }

    [Fact]
    public async Task A_folder_that_holds_something_else_is_left_untouched()
    {
        Directory.CreateDirectory(Folder);
        scratch.Write("out/results.csv", "a year of work");

        await AssertRefusedAsync("holds something else (results.csv)");
    }

    [Fact]
    public async Task Another_studys_folder_is_left_untouched()
    {
        await RunAsync(Toml.Replace("small", "other").Replace("seed = 3", "seed = 4"));

        await AssertRefusedAsync("holds another study, \"other\"");
    }

    [Theory]
    [InlineData("PRAGMA user_version = 2", "was written by a newer release")]
    [InlineData("PRAGMA application_id = 0", "it is another program's database")]
    [InlineData("DELETE FROM journal WHERE persistence_id = 'study-local' AND sequence_number = 1", "are not those of one run, in order")]
    [InlineData("UPDATE journal SET message = randomblob(length(message)) WHERE sequence_number = 2", "does not match its checksum")]
    public async Task A_newer_or_tampered_checkpoint_is_left_untouched(string sql, string message)
    {
        await RunAsync(Toml);
        Execute(sql);

        await AssertRefusedAsync(message);
    }

    [Theory]
    [InlineData(0, 100)]
    [InlineData(5000, 0)]
    public async Task A_cut_off_checkpoint_is_left_untouched(int fromEnd, int fromStart)
    {
        await RunAsync(Toml);
        File.WriteAllBytes(Database, File.ReadAllBytes(Database)[fromStart..^fromEnd]);

        await AssertRefusedAsync("is damaged");
    }

    [Fact]
    public async Task A_checkpoint_from_other_numerics_opens_but_is_not_extended()
    {
        await RunAsync(Toml);
        string results = Results(Folder);
        var defined = new StudyEvent { Defined = new StudySpec(Checkpoint.Read(Folder).Spec) { NumericsVersion = 0 } };
        Execute($"UPDATE journal SET message = x'{Convert.ToHexString(MessageSerializer.Write(defined))}' "
            + "WHERE persistence_id = 'study-local' AND sequence_number = 1");
        File.Delete(Path.Combine(Folder, "results.csv"));

        await RunAsync(Toml);
        Assert.Equal(results, Results(Folder));
        await AssertRefusedAsync("was computed with numerics version 0", "--replicates", "41");
    }

    public void Dispose() => scratch.Dispose();

    private static string Results(string folder) => File.ReadAllText(Path.Combine(folder, "results.csv"));

    private async Task<Outcome> RunAsync(string toml, params string[] options)
    {
        var outcome = await InProcess.RunAsync(["run", scratch.Write("study.toml", toml), "--out", Folder, .. options]);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return outcome;
    }

    private async Task AssertRefusedAsync(string message, params string[] options)
    {
        string[] Contents() =>
            [.. Directory.GetFiles(Folder).Order().Select(file => file + Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file))))];
        string[] before = Contents();

        var outcome = await InProcess.RunAsync(["run", scratch.Write("study.toml", Toml), "--out", Folder, .. options]);

        Assert.Contains(message, outcome.Error);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Equal(before, Contents());
    }

    private void Execute(string sql)
    {
        using var connection = new SqliteConnection($"Data Source={Database};Pooling=false");
        connection.Open();
        connection.Execute(sql);
    }
}
