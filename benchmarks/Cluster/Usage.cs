using System.Diagnostics;
using OtGof.EndToEnd.Tests;

namespace OtGof.Benchmarks.Cluster;

/// <summary>What a process has used so far: processor time in all and on its workers' threads, and its peak memory.</summary>
internal sealed record Usage(double Seconds, double WorkerSeconds, long PeakMegabytes)
{
    public static Usage Of(OtGofProcess otgof)
    {
        using var process = Process.GetProcessById(otgof.Id);
        double workers = process.Threads.Cast<ProcessThread>()
            .Where(thread => IsWorker($"/proc/{otgof.Id}/task/{thread.Id}/comm"))
            .Sum(thread => thread.TotalProcessorTime.TotalSeconds);
        return new(process.TotalProcessorTime.TotalSeconds, workers, process.PeakWorkingSet64 / 1_000_000);
    }

    private static bool IsWorker(string nameFile)
    {
        try
        {
            return File.ReadAllText(nameFile).StartsWith("worker", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            // A thread of the pool that has just ended.
            return false;
        }
    }
}
