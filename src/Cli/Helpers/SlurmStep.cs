using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace OtGof.Cli.Helpers;

/// <summary>One node on each machine of the SLURM job that this process runs in, started by srun.</summary>
internal sealed class SlurmStep(int machines, int? threads, TextWriter error)
{
    // At the time limit SLURM signals the nodes and this process alike, and the nodes may be quicker.
    private static readonly TimeSpan SignalDelay = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(15);

    // srun would inherit the job's layout of tasks, and give a node the processors of one task only.
    private static readonly string[] TaskLayout =
    [
        "SLURM_CPUS_PER_TASK", "SRUN_CPUS_PER_TASK", "SLURM_TRES_PER_TASK", "SLURM_NTASKS_PER_CORE", "SLURM_NTASKS_PER_SOCKET",
        "SLURM_DISTRIBUTION", "SLURM_EXACT", "SLURM_EXCLUSIVE",
    ];

    private readonly Stopwatch sinceExit = new();
    private Process? srun;

    /// <param name="threads">For each machine; null for the processors that the job has there.</param>
    /// <param name="error">Takes the nodes' warnings.</param>
    public static SlurmStep InThisJob(int? threads, TextWriter error)
    {
        if (!int.TryParse(Environment.GetEnvironmentVariable("SLURM_JOB_NUM_NODES"), CultureInfo.InvariantCulture, out int machines))
        {
            throw new InputException(
                "--slurm works inside a SLURM job. Put the command into a script for sbatch, or start it with salloc.");
        }

        return new SlurmStep(machines, threads is 0 ? null : threads, error);
    }

    /// <summary>srun copies its input to every machine, so the join file needs no shared folder and shows in no command line.</summary>
    public async Task StartAsync(string joinFile)
    {
        var start = new ProcessStartInfo("srun", Arguments())
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach(TaskLayout, name => start.Environment.Remove(name));

        // A node reads this variable and a run does not, and the two must load the same files.
        start.Environment.Remove("OTGOF_PLUGIN");
        try
        {
            srun = Process.Start(start)!;
        }
        catch (Win32Exception failure)
        {
            string cause = new Win32Exception(failure.NativeErrorCode).Message;
            throw new InputException($"--slurm: cannot start srun ({cause}). Is it on the path?");
        }

        srun.OutputDataReceived += Show;
        srun.ErrorDataReceived += Show;
        srun.BeginOutputReadLine();
        srun.BeginErrorReadLine();
        try
        {
            await using var input = srun.StandardInput;
            await input.WriteAsync(joinFile);
        }
        catch (IOException)
        {
            // srun has ended already, and has said why.
        }
    }

    /// <summary>Without nodes, the run would wait out the job's time.</summary>
    public void ThrowIfEnded()
    {
        if (srun is not { HasExited: true })
        {
            return;
        }

        sinceExit.Start();
        if (sinceExit.Elapsed > SignalDelay)
        {
            throw new IOException(
                $"The job's nodes have all ended (srun's exit code is {srun.ExitCode}). "
                + "What is done is saved, and the same command resumes.");
        }
    }

    /// <summary>Waits for the nodes, which have been told that the run has ended.</summary>
    public async Task StopAsync()
    {
        using var process = srun;
        if (process is null)
        {
            return;
        }

        using var limit = new CancellationTokenSource(StopTimeout);
        await process.WaitForExitAsync(limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        process.Kill();
    }

    private static IEnumerable<string> ThisProgram()
    {
        string host = Environment.ProcessPath!;
        return Path.GetFileNameWithoutExtension(host) == "dotnet" ? [host, Path.Combine(AppContext.BaseDirectory, "otgof.dll")] : [host];
    }

    private IEnumerable<string> Arguments()
    {
        // Not every site confines a job to its processors, so each node asks SLURM how many it has on that machine.
        string count = threads is { } asked ? $"--threads {asked}" : "${SLURM_CPUS_ON_NODE:+--threads \"$SLURM_CPUS_ON_NODE\"}";
        return
        [
            $"--nodes={machines}", $"--ntasks={machines}", "--ntasks-per-node=1", "--cpu-bind=none", "--overlap", "--export=ALL",
            "--input=all", "--label", "--job-name=otgof-node",

            // One machine that fails does not end the others.
            "--no-kill", "--kill-on-bad-exit=0", "--wait=0",
            "sh", "-c", $"exec \"$@\" node --join - --log-level warning {count}", "sh", .. ThisProgram(),
        ];
    }

    private void Show(object sender, DataReceivedEventArgs line)
    {
        if (line.Data is { } text)
        {
            error.Say(text);
        }
    }
}
