using OtGof.Inference.NullLaws;
using OtGof.Statistics;

namespace OtGof.Inference;

/// <summary>The exact null of a fully given model or of two samples: the data takes a uniformly random subset of the grid.</summary>
internal static class RandomSubsets
{
    public static Replicator Replicator(TestSetup setup, CancellationToken cancellation)
    {
        var grid = TransportStatistic.GridOf(setup);
        var statistic = new RankStatistic(grid, setup.N, setup.Settings.Kernels!.Kernels, cancellation);
        int[] inOrder = [.. Enumerable.Range(0, grid.Points.Rows)], points = new int[inOrder.Length];
        return (key, into, _) =>
        {
            inOrder.CopyTo(points, 0);
            key.Open().ShuffleFront(points, statistic.SubsetSize);
            statistic.OfSubset(points.AsSpan(0, statistic.SubsetSize), into);
        };
    }
}
