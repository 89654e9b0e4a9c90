using System.ComponentModel;
using System.Diagnostics;

namespace OtGof.Benchmarks.Solver;

/// <summary>One run of a program, seen from outside. Memory and processor times are as last seen.</summary>
internal sealed record ProgramRun(double Seconds, double PeakMegabytes, double ProcessorSeconds, double BusiestThreadSeconds)
{
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(50);

    /// <summary>Watching takes processor time, so a run that needs every core should not be watched.</summary>
    public static async Task<ProgramRun> OfAsync(string program, string[] arguments, bool watch = true, int maxVectorBits = 512)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        if (maxVectorBits < 512)
        {
            start.Environment[maxVectorBits == 256 ? "DOTNET_EnableAVX512" : "DOTNET_EnableAVX2"] = "0";
        }

        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
        var error = process.StandardError.ReadToEndAsync();
        var seen = new ProgramRun(0, 0, 0, 0);
        var exit = process.WaitForExitAsync();
        while (watch && await Task.WhenAny(exit, Task.Delay(BetweenLooks)) != exit)
        {
            seen = seen.LookAt(process);
        }

        await exit;
        seen = seen with { Seconds = clock.Elapsed.TotalSeconds };
        await output;
        return process.ExitCode == 0 ? seen : throw new InvalidOperationException($"{program} {arguments[0]} failed: {await error}");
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
