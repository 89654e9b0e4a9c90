using OtGof.Coordinator.Journal;
using OtGof.EndToEnd.Tests.Clusters;
using OtGof.Tests;

namespace OtGof.EndToEnd.Tests.Engine;

/// <summary>A run's folder on NFS or Lustre, where locks hold for one host or are missing.</summary>
public sealed class NetworkFileSystemTests : IDisposable
{
    private const int LocalToAHost = 0, NoLockDaemon = 37, NotImplemented = 38;

    private readonly Scratch scratch = new();
    private readonly PacedStudy study;

    public NetworkFileSystemTests() => study = new PacedStudy(scratch);

    private string Folder => scratch.PathOf("out");

    private string[] Command => ["run", study.Path, "--out", Folder, "--plugin", PacedStudy.Plugin];

    [SkippableTheory]
    [InlineData(LocalToAHost)]
    [InlineData(NotImplemented)]
    public async Task One_run_works_a_reader_does_it_no_harm_and_a_second_run_is_refused(int lockError)
    {
        var environment = await WithLocksAsync(lockError);
        using var first = new OtGofProcess(Command, environment);
        await UntilSavesAsync(first);

        using var second = new OtGofProcess(Command, environment);
        using var report = new OtGofProcess(
            ["report", Folder, "--out", scratch.PathOf("report"), "--plugin", PacedStudy.Plugin], environment);
        var refusal = await second.WaitAsync();

        Assert.Contains($"is in use by another otgof process (process {first.Id} on {Environment.MachineName})", refusal.Error);
        Assert.Equal(2, refusal.ExitCode);
        Assert.Contains("these results are partial", (await report.WaitAsync()).Error);
        await AssertFinishesAsync(first);
    }

    [SkippableFact]
    public async Task A_silent_run_is_taken_over_and_ends_when_it_wakes()
    {
        var environment = await WithLocksAsync(NoLockDaemon);
        using var suspended = new OtGofProcess(Command, environment);
        await UntilSavesAsync(suspended);
        suspended.Signal("STOP");

        using var successor = new OtGofProcess(Command, environment);
        await Eventually.LogsAsync(successor, "resuming with");
        await UntilSavesAsync(successor);
        suspended.Signal("CONT");

        Assert.Equal(1, (await suspended.WaitAsync()).ExitCode);
        Assert.Contains("has taken over", suspended.Error);
        await AssertFinishesAsync(successor);
    }

    [SkippableFact]
    public void A_unc_path_becomes_a_uri_that_sqlite_opens()
    {
        Skip.If(OperatingSystem.IsWindows(), "Elsewhere, \\\\tmp\\x stands for the local //tmp/x, and so needs no server.");
        string file = scratch.Write("a b?#%.db", "");
        string uri = SqliteReader.UriOf('\\' + file.Replace('/', '\\'), '\\');
        using var connection = new Microsoft.Data.Sqlite.SqliteConnection($"Data Source={uri};Mode=ReadOnly;Pooling=false");

        connection.Open();

        Assert.EndsWith("/a b?#%.db", (string)connection.Scalar("SELECT file FROM pragma_database_list")!);
        Assert.Equal("file:C%3A/runs/x.db", SqliteReader.UriOf(@"C:\runs\x.db", '\\'));
    }

    public void Dispose() => scratch.Dispose();

    private async Task<Dictionary<string, string>> WithLocksAsync(int error)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "It replaces functions of Linux's C library.");
        string library = scratch.PathOf("no-locks.so");
        await OtherProgram.RunAsync("cc", "-shared", "-fPIC", "-o", library, Repository.PathOf("tests/EndToEnd.Tests/Fixtures/no-locks.c"));
        return new(study.Environment) { ["LD_PRELOAD"] = library, ["LOCK_ERRNO"] = $"{error}" };
    }

    private async Task UntilSavesAsync(OtGofProcess run)
    {
        await Eventually.HoldsAsync(() => Task.FromResult(run.HasExited || run.Error.Contains("replicates on")), () => run.Error);
        Assert.False(run.HasExited, run.Error);
        int before = Checkpoint.Read(Folder).Arrivals.Count;
        await Eventually.HoldsAsync(() => Task.FromResult(Checkpoint.Read(Folder).Arrivals.Count > before), () => run.Error);
    }

    private async Task AssertFinishesAsync(OtGofProcess run)
    {
        study.Release();
        Assert.True((await run.WaitAsync()).ExitCode == 0, run.Error);
        Assert.Equal(await PacedStudy.ExpectedCsv, File.ReadAllText(Path.Combine(Folder, "results.csv")));
        Assert.Equal([Checkpoint.FileName, "report.html", "results.csv"], Directory.GetFiles(Folder).Select(Path.GetFileName).Order());
    }
}
