using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;

namespace OtGof.Benchmarks.Solver;

/// <summary>Another exact solver, kept running in a process of its own.</summary>
internal sealed class Peer(string name, string program, string[] arguments, string scratch) : IDisposable
{
    private Process? process;

    public string Name => name;

    /// <summary>Null if the peer is not installed.</summary>
    public string? Version { get; private set; }

    public bool TryStart()
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true };
        start.Environment["OMP_NUM_THREADS"] = "1";
        try
        {
            process = Process.Start(start)!;
            Version = process.StandardOutput.ReadLine();
        }
        catch (Win32Exception)
        {
            Version = null;
        }

        return Version is not null;
    }

    /// <summary>The seconds of one solve, or null if it was cut off. Throws unless the peer's optimum agrees with ours.</summary>
    public double? Time(Sample points, Sample grid, int[] ours, TimeSpan cutOff)
    {
        if (process is null && !TryStart())
        {
            throw new InvalidOperationException($"{name} did not start again.");
        }

        string file = Path.Combine(scratch, "instance.bin");
        File.WriteAllBytes(file, [.. MemoryMarshal.AsBytes(points.Values), .. MemoryMarshal.AsBytes(grid.Values)]);
        process!.StandardInput.WriteLine($"{points.Rows} {points.Dimension} {file}");
        var answer = process.StandardOutput.ReadLineAsync();
        if (!answer.Wait(cutOff))
        {
            Dispose();
            return null;
        }

        string[] fields = answer.Result?.Split(' ') ?? throw new InvalidOperationException($"{name} ended without an answer.");
        CheckAgreement(points, grid, ours, Array.ConvertAll(fields[1..], field => int.Parse(field, CultureInfo.InvariantCulture)));
        return double.Parse(fields[0], CultureInfo.InvariantCulture);
    }

    public void Dispose()
    {
        process?.Kill(entireProcessTree: true);
        process?.Dispose();
        process = null;
    }

    private static double TotalCost(Sample points, Sample grid, int[] matching) =>
        matching.Select((j, i) => Enumerable.Range(0, grid.Dimension).Sum(k => Math.Pow(points[i, k] - grid[j, k], 2))).Sum();

    private void CheckAgreement(Sample points, Sample grid, int[] ours, int[] theirs)
    {
        var (ourCost, theirCost) = (TotalCost(points, grid, ours), TotalCost(points, grid, theirs));
        bool permutations = ours.Distinct().Count() == points.Rows && theirs.Distinct().Count() == points.Rows;
        if (!permutations || Math.Abs(ourCost - theirCost) > 1e-12 * ourCost)
        {
            throw new InvalidOperationException(
                $"At N = {points.Rows}, p = {points.Dimension} OtGof's matching costs {ourCost:R} and {name}'s {theirCost:R}.");
        }
    }
}
