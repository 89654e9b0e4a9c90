using OtGof.Coordinator.Journal;
using OtGof.EndToEnd.Tests.Clusters;

namespace OtGof.EndToEnd.Tests.Engine;

/// <summary>A real process that is stopped by force, and must resume to the same bytes.</summary>
public sealed class RunTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly PacedStudy study;

    public RunTests() => study = new PacedStudy(scratch);

    private string Folder => scratch.PathOf("out");

    private string[] Command => ["run", study.Path, "--out", Folder, "--plugin", PacedStudy.Plugin];

    [Fact]
    public async Task Results_are_the_same_after_sigkill_and_ctrl_c_on_other_threads_and_without_vector_instructions()
    {
        using (var killed = new OtGofProcess([.. Command, "--threads", "3"], study.Environment))
        {
            await UntilSavedAsync(more: 30, killed);
            var second = await OtGofProcess.RunAsync(Command);
            Assert.Equal(2, second.ExitCode);
            Assert.Contains("is in use by another otgof process", second.Error);
            killed.Kill();
        }

        using (var interrupted = new OtGofProcess([.. Command, "--threads", "5"], study.Environment))
        {
            await UntilSavedAsync(Saved() + 30, interrupted);
            interrupted.Signal("INT");
            var outcome = await interrupted.WaitAsync();
            Assert.Equal(130, outcome.ExitCode);
            Assert.Contains("The same command resumes.", outcome.Error);
        }

        Assert.Equal([Checkpoint.FileName], Directory.GetFiles(Folder).Select(Path.GetFileName));
        int saved = Saved();
        using var last = new OtGofProcess(
            [.. Command, "--threads", "1"], new Dictionary<string, string> { ["DOTNET_EnableHWIntrinsic"] = "0" });
        var finished = await last.WaitAsync();

        Assert.Contains($"computed {PacedStudy.Replicates - saved:N0} replicates", finished.Error);
        Assert.Equal(await PacedStudy.ExpectedCsv, File.ReadAllText(Path.Combine(Folder, "results.csv")));
        Assert.Contains("Rejection rates", finished.Output);
        Assert.Matches(@"replicate \d+: .*constant", finished.Error);
        Assert.DoesNotContain('\e', finished.Error + finished.Output);
    }

    [Fact]
    public async Task A_full_disk_stops_the_run_with_a_message_and_it_resumes()
    {
        // A limit on the size of files needs no privilege, and fails a write as a full disk does. The runtime's own W^X mapping is a file.
        var environment = new Dictionary<string, string>(study.Environment) { ["DOTNET_EnableWriteXorExecute"] = "0" };
        string[] launcher = ["sh", "-c", "ulimit -f 800 && trap '' XFSZ && exec \"$@\"", "sh"];
        using var limited = new OtGofProcess([.. Command, "--threads", "2"], environment, launcher: launcher);

        // One write holds all that was computed meanwhile, so at full speed the very first could exceed the limit.
        await UntilSavedAsync(more: 1, limited);
        study.Release();
        var outcome = await limited.WaitAsync();

        Assert.Contains("If the disk is full, make room.", outcome.Error);
        Assert.Equal(1, outcome.ExitCode);
        Assert.InRange(Saved(), 1, PacedStudy.Replicates - 1);
        Assert.Equal(0, (await OtGofProcess.RunAsync(Command)).ExitCode);
        Assert.Equal(await PacedStudy.ExpectedCsv, File.ReadAllText(Path.Combine(Folder, "results.csv")));
    }

    public void Dispose() => scratch.Dispose();

    private int Saved() => Checkpoint.Read(Folder).Store.Blocks.Sum(block => block.Count);

    // Only once the run has announced itself, so that this reader does not meet a checkpoint in the making.
    private async Task UntilSavedAsync(int more, OtGofProcess run)
    {
        await Eventually.LogsAsync(run, "replicates on");
        await Eventually.HoldsAsync(() => Task.FromResult(Saved() >= more), () => $"{more} saved replicates:\n{run.Error}");
    }
}
