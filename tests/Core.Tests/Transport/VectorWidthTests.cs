using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Security.Cryptography;
using OtGof.Grids;
using OtGof.Transport;

namespace OtGof.Tests.Transport;

/// <summary>The runtime fixes its vector instructions at start-up, so each width runs this assembly in a process of its own.</summary>
public sealed class VectorWidthTests
{
    private static readonly Lazy<string[]> AtFullWidth = new(() => [.. ProveEveryRoute()]);

    [Theory]
    [InlineData("DOTNET_EnableAVX512", 256)]
    [InlineData("DOTNET_EnableAVX2", 128)]
    public async Task Every_route_is_optimal_and_breaks_ties_alike_with_narrower_vectors(string switchedOff, int maxBits)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(VectorWidthTests).Assembly.Location]) { RedirectStandardOutput = true };
        start.Environment[switchedOff] = "0";
        using var process = Process.Start(start)!;
        string[] lines = (await process.StandardOutput.ReadToEndAsync()).TrimEnd().Split(Environment.NewLine);
        await process.WaitForExitAsync();

        Assert.InRange(int.Parse(lines[0], provider: null), 128, maxBits);
        Assert.Equal(AtFullWidth.Value, lines[1..]);
    }

    private static void Main()
    {
        Console.WriteLine(Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128);
        foreach (string line in ProveEveryRoute())
        {
            Console.WriteLine(line);
        }
    }

    // Full scans; pruned scans from a coarser copy; a warm start alone; and one with fixed rows of this kind or another.
    private static IEnumerable<string> ProveEveryRoute()
    {
        var grid = Grid.Get(GridKind.Spherical, 800, 2);
        var inSpace = Grid.Get(GridKind.Spherical, 300, 3);
        foreach (string kind in (string[])[.. PointClouds.Everyday, .. PointClouds.Hard])
        {
            yield return Prove($"{kind}, full", PointClouds.Draw(kind, 200, 5, 1), null);
            yield return Prove($"{kind}, pruned", PointClouds.Draw(kind, 2001, 2, 2), null);
            var learned = new AssignmentSolver(inSpace).Learn([PointClouds.Draw(kind, 300, 3, 5), PointClouds.Draw(kind, 300, 3, 6)]);
            yield return Prove($"{kind}, warm", PointClouds.Draw(kind, 300, 3, 7), learned);
            foreach (string fixedKind in (string[])[kind, PointClouds.Companion(kind)])
            {
                var reference = PointClouds.Draw(fixedKind, 720, 2, 3);
                var start = WarmStartTests.Learn(grid, fixedKind, reference);
                yield return Prove($"{kind}, beside {fixedKind}", PointClouds.Draw(kind, 80, 2, 4).Above(reference), start);
            }
        }
    }

    private static string Prove(string route, Sample points, WarmStart? start)
    {
        int[] matching = Certificate.Prove(points, Grid.Get(GridKind.Spherical, points.Rows, points.Dimension), start);
        return $"{route}: {Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(matching.AsSpan())))}";
    }
}
