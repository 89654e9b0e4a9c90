using System.Diagnostics;
using OtGof.Grids;
using OtGof.Tests.Transport;
using OtGof.Transport;

namespace OtGof.Benchmarks.Solver;

/// <summary>One assignment without start prices, beside the peers on the same instances.</summary>
internal sealed class Solves(Bench bench)
{
    private const int LargestForClue = 220;
    private static readonly int[] Dimensions = [1, 2, 4, 10, 50];

    /// <summary>Every kind of data in every dimension, on both grids.</summary>
    public void Small()
    {
        Heading("Single solves");
        foreach (int count in bench.Tiny ? [LargestForClue] : (int[])[LargestForClue, 1080])
        {
            foreach (var (dimension, kind) in Dimensions.SelectMany(dimension => PointClouds.Everyday.Select(kind => (dimension, kind))))
            {
                foreach (var grid in Enum.GetValues<GridKind>())
                {
                    int forClue = count <= LargestForClue && dimension == 2 && grid == GridKind.Spherical ? 1 : 0;
                    Compare(Grid.Get(grid, count, dimension), kind, bench.Rounds, [bench.Rounds, 1, forClue], TimeSpan.FromSeconds(5));
                }
            }
        }
    }

    /// <summary>Growth with N and p. The peers' cost matrix alone takes 80 GB at the largest size, so they stop before it.</summary>
    public void Large()
    {
        Heading("Large solves");
        int scale = bench.Tiny ? 10 : 1;
        Grid Spherical(int count, int dimension) => Grid.Get(GridKind.Spherical, count / scale, dimension);
        foreach (string kind in PointClouds.Everyday)
        {
            bool headline = kind is "normal" or "t3";
            Compare(Spherical(4200, 2), kind, bench.Rounds, [1, kind == "normal" ? 1 : 0, 0], TimeSpan.FromSeconds(10));
            Compare(Spherical(10_000, 2), kind, 3 * bench.Rounds, [headline ? 1 : 0, 0, 0], TimeSpan.FromSeconds(90));
            Compare(Spherical(100_000, 2), kind, headline ? 3 * bench.Rounds : 1, [0, 0, 0], TimeSpan.Zero);
        }

        Compare(Grid.Get(GridKind.Rectangular, 100_000 / scale, 2), "normal", 1, [0, 0, 0], TimeSpan.Zero);
        foreach (var (count, dimension) in new[] { (100_000, 1), (10_000, 4), (100_000, 4), (10_000, 10), (10_000, 50) })
        {
            Compare(Spherical(count, dimension), "normal", 1, [0, 0, 0], TimeSpan.Zero);
        }
    }

    private static double Time(AssignmentSolver solver, Sample points, int[] matching)
    {
        long started = Stopwatch.GetTimestamp();
        solver.Solve(points, matching);
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    private void Heading(string title) =>
        Report.Table(title, ["N", "p", "grid", "data", "OtGof, ms", .. bench.Peers.Select(peer => $"{peer.Name} ÷ OtGof")]);

    private void Compare(Grid grid, string kind, int instances, int[] instancesOfPeer, TimeSpan cutOff)
    {
        var (count, dimension) = (grid.Points.Rows, grid.Points.Dimension);
        var solver = new AssignmentSolver(grid);
        if (count < 5000)
        {
            // Compiles the routes that this kind of data takes, which a short solve would feel.
            Time(solver, PointClouds.Draw(kind, count, dimension, seed: 0), new int[count]);
        }

        var solved = Enumerable.Range(1, instances).Select(seed =>
        {
            var (points, matching) = (PointClouds.Draw(kind, count, dimension, seed), new int[count]);
            return new Instance(points, matching, Time(solver, points, matching));
        }).ToArray();
        var ratios = bench.Peers.Select((peer, i) => Ratios(peer, solved[..instancesOfPeer[i]], grid, cutOff));
        Report.Row([count, dimension, Spelling.Of(grid.Kind), kind, Report.Spread(solved.Select(one => 1000 * one.Seconds)), .. ratios]);
    }

    private static string Ratios(Peer peer, Instance[] instances, Grid grid, TimeSpan cutOff)
    {
        List<double> ratios = [];
        foreach (var instance in peer.Version is null ? [] : instances)
        {
            if (peer.Time(instance.Points, grid.Points, instance.Matching, cutOff) is not { } seconds)
            {
                return $"cut off at {cutOff.TotalSeconds} s";
            }

            ratios.Add(seconds / instance.Seconds);
        }

        return ratios.Count == 0 ? "not run" : Report.Spread(ratios);
    }

    private sealed record Instance(Sample Points, int[] Matching, double Seconds);
}
