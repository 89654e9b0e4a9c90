using System.Net;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Text.RegularExpressions;
using OtGof.Coordinator.Journal;
using OtGof.EndToEnd.Tests.Clusters;
using OtGof.Protocol;
using OtGof.Protocol.Direct;

namespace OtGof.EndToEnd.Tests.Engine;

/// <summary>Runs that other processes help, through --listen and --slurm.</summary>
[Collection(OneClusterAtATime.Name)]
public sealed class HelperTests : IDisposable
{
    private readonly List<OtGofProcess> processes = [];
    private readonly Scratch scratch = new();
    private readonly PacedStudy study;
    private readonly Dictionary<string, string> environment;

    public HelperTests()
    {
        study = new PacedStudy(scratch);
        environment = study.Environment;
    }

    private string JoinPath => scratch.PathOf("out/join.json");

    [Fact]
    public async Task A_run_outlives_a_killed_node_and_its_own_death_and_computes_nothing_twice()
    {
        var run = await ListenAsync(study.Path);
        var killed = StartNode();
        var orphan = StartNode();
        await Eventually.LogsAsync(run, "Helped by 2 nodes with 2 threads.");
        killed.Kill();
        await Eventually.HoldsAsync(
            () => Task.FromResult(Regex.IsMatch(run.Error, @"(?s)2 nodes.*Helped by 1 node.* [1-9][\d,]* done")), () => run.Error);
        run.Kill();
        Assert.Equal(0, (await orphan.WaitAsync()).ExitCode);
        int saved = Checkpoint.Read(scratch.PathOf("out")).Store.Blocks.Sum(block => block.Count);

        run = await ListenAsync(study.Path);
        killed = StartNode();
        var survivor = StartNode();
        await Eventually.LogsAsync(run, "Helped by 2 nodes");
        killed.Kill();
        study.Release();

        Assert.Equal(0, (await run.WaitAsync()).ExitCode);
        Assert.Equal(await PacedStudy.ExpectedCsv, File.ReadAllText(scratch.PathOf("out/results.csv")));
        Assert.Contains($"resuming with {saved:N0} done", run.Error);
        Assert.Contains($"computed {PacedStudy.Replicates - saved:N0} replicates", run.Error);
        Assert.Equal(0, (await survivor.WaitAsync()).ExitCode);
        Assert.DoesNotContain("warning", survivor.Error);
        Assert.False(File.Exists(JoinPath));
    }

    [Fact]
    public async Task A_node_stays_for_all_studies_of_a_folder()
    {
        study.Release();
        Directory.CreateDirectory(scratch.PathOf("studies"));
        scratch.Write("studies/a.toml", PacedStudy.Toml.Replace("seed = 5", "seed = 6").Replace("12000", "100"));
        scratch.Write("studies/b.toml", PacedStudy.Toml);
        var run = await ListenAsync(scratch.PathOf("studies"));

        var node = await StartNode().WaitAsync();

        Assert.Equal((0, 0), (node.ExitCode, (await run.WaitAsync()).ExitCode));
        Assert.Equal(await PacedStudy.ExpectedCsv, File.ReadAllText(scratch.PathOf("out/b/results.csv")));
    }

    [Fact]
    public async Task Only_the_private_join_file_admits_and_a_node_without_work_leaves()
    {
        await ListenAsync(study.Path);
        var join = JoinFile.Read(JoinPath);
        if (!OperatingSystem.IsWindows())
        {
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(JoinPath));
        }

        var stranger = PinnedTls.NewIdentity("stranger");
        Assert.True(await IsAnsweredAsync(join));
        Assert.False(await IsAnsweredAsync(join with { NodeCertificate = stranger.Pkcs12 }));
        await Assert.ThrowsAsync<AuthenticationException>(() => IsAnsweredAsync(join with { RunCertificateHash = stranger.Hash }));

        string withoutPlugin = scratch.Write("bare.json", (join with { Plugins = [] }).ToJson());
        var idle = await Start("node", "--join", withoutPlugin, "--threads", "1", "--idle-exit", "2s").WaitAsync();
        Assert.Equal(0, idle.ExitCode);
        Assert.Contains("--idle-exit", idle.Error);
    }

    [SkippableFact]
    public async Task A_job_whose_nodes_all_end_does_not_wait_out_its_time_and_resumes()
    {
        // Stands in for srun on a job of one machine: it drops its own options and starts the task.
        Skip.If(OperatingSystem.IsWindows(), "SLURM does not run on Windows.");
        string srun = scratch.Write("srun", """
            #!/bin/sh
            [ -z "$REFUSAL" ] || { echo "$REFUSAL" >&2; exit 7; }
            while [ "${1#--}" != "$1" ]; do shift; done
            SLURM_CPUS_ON_NODE=3 exec "$@"
            """);
        await OtherProgram.RunAsync("chmod", "+x", srun);
        environment["PATH"] = scratch.Root + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH");
        environment["SLURM_JOB_NUM_NODES"] = "1";
        environment["REFUSAL"] = "srun: no machines today";
        var failed = await (await ListenAsync(study.Path, "--slurm")).WaitAsync();
        Assert.Equal(1, failed.ExitCode);
        Assert.Matches("(?s)no machines today.*nodes have all ended .*code is 7", failed.Error);

        environment.Remove("REFUSAL");
        var run = await ListenAsync(study.Path, "--slurm");
        await Eventually.LogsAsync(run, "Helped by 1 node with 3 threads.");
        study.Release();

        Assert.Equal(0, (await run.WaitAsync()).ExitCode);
        Assert.Equal(await PacedStudy.ExpectedCsv, File.ReadAllText(scratch.PathOf("out/results.csv")));
    }

    [Theory]
    [InlineData("node --join FOLDER/none", "there is no file")]
    [InlineData("node --join STUDY", "is not a file that 'otgof run --listen' wrote")]
    [InlineData("node --join STUDY --idle-exit 10", "such as 90s, 10m or 2h")]
    [InlineData("run STUDY --out FOLDER/out --listen http://127.0.0.1", "is not HOST or HOST:PORT")]
    [InlineData("run STUDY --out FOLDER/out --listen 127.0.0.1:PORT", "cannot listen on 127.0.0.1:")]
    [InlineData("run STUDY --out FOLDER/out --threads 0", "--threads takes a whole number from 1")]
    [InlineData("run STUDY --out FOLDER/out --listen 127.0.0.1 --server http://127.0.0.1:PORT", "does not go with --server")]
    public async Task A_mistake_is_named(string command, string message)
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();
        string file = scratch.Write("plain.toml", PacedStudy.Toml.Replace("paced = \"paced\"", "null = \"normal(mean=0, cov=1)\""));
        var words = command.Split(' ').Select(word => word
            .Replace("PORT", $"{((IPEndPoint)taken.LocalEndpoint).Port}").Replace("STUDY", file).Replace("FOLDER", scratch.Root));

        Assert.Contains(message, await InProcess.RefusalAsync([.. words]));
    }

    public void Dispose()
    {
        processes.ForEach(process => process.Dispose());
        scratch.Dispose();
    }

    private static async Task<bool> IsAnsweredAsync(JoinFile join)
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        await socket.ConnectAsync(join.Endpoints()[0]);
        using var stream = await join.NodeTls().ConnectAsync(socket, default);
        using var answered = new CancellationTokenSource();
        stream.Send(new Heartbeat { NodeId = "test" });
        await stream.RunAsync(_ => answered.Cancel(), answered.Token);
        return answered.IsCancellationRequested;
    }

    private async Task<OtGofProcess> ListenAsync(string path, params string[] options)
    {
        string[] command = ["run", path, "--out", scratch.PathOf("out"), "--plugin", PacedStudy.Plugin];
        var run = Start([.. command, "--listen", "127.0.0.1", "--threads", "0", .. options]);
        await Eventually.LogsAsync(run, "otgof node --join ");
        Assert.Contains(JoinPath, run.Error);
        return run;
    }

    private OtGofProcess StartNode() => Start("node", "--join", JoinPath, "--threads", "1");

    private OtGofProcess Start(params string[] arguments)
    {
        processes.Add(new OtGofProcess(arguments, environment));
        return processes[^1];
    }
}
