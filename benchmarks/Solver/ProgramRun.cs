using System.ComponentModel;
using System.Diagnostics;

namespace OtGof.Benchmarks.Solver;

/// <summary>One run of the published program, seen from outside. Memory and processor times are as last seen.</summary>
internal sealed record ProgramRun(double Seconds, double PeakMegabytes, double ProcessorSeconds, double BusiestThreadSeconds)
{
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(50);

    /// <summary>Watching takes processor time, so a run that needs every core should not be watched.</summary>
    public static async Task<ProgramRun> OfAsync(string program, string[] arguments, bool watch = true)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var (output, error) = (process.StandardOutput.BaseStream.CopyToAsync(Stream.Null), process.StandardError.ReadToEndAsync());
        var seen = new ProgramRun(0, 0, 0, 0);
        var exit = process.WaitForExitAsync();
        while (watch && await Task.WhenAny(exit, Task.Delay(BetweenLooks)) != exit)
        {
            seen = seen.LookAt(process);
        }

        await exit;
        seen = seen with { Seconds = clock.Elapsed.TotalSeconds };
        await output;
        return process.ExitCode == 0 ? seen : throw new InvalidOperationException($"otgof {arguments[0]} failed: {await error}");
    }

    private ProgramRun LookAt(Process process)
    {
        try
        {
            process.Refresh();
            double busiest = process.Threads.Cast<ProcessThread>().Max(thread => thread.TotalProcessorTime.TotalSeconds);
            double megabytes = Math.Max(PeakMegabytes, process.PeakWorkingSet64 / 1e6);
            return new(0, megabytes, process.TotalProcessorTime.TotalSeconds, Math.Max(BusiestThreadSeconds, busiest));
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception or IOException)
        {
            // The process or one of its threads has just ended.
            return this;
        }
    }
}
