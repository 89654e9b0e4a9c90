using OtGof.Grids;
using OtGof.Inference.NullLaws;
using OtGof.Statistics;

namespace OtGof.Inference;

/// <summary>The exact null of a fully given model or of two samples: the data takes a uniformly random subset of the grid.</summary>
internal static class RandomSubsets
{
    public static Replicator Replicator(Grid grid, int n, Kernel[] kernels, CancellationToken cancellation)
    {
        var statistic = new RankStatistic(grid, n, kernels, cancellation);
        int[] inOrder = [.. Enumerable.Range(0, grid.Points.Rows)], points = new int[inOrder.Length];
        return (key, into, _) =>
        {
            inOrder.CopyTo(points, 0);
            key.Open().ShuffleFront(points, statistic.SubsetSize);
            statistic.OfSubset(points.AsSpan(0, statistic.SubsetSize), into);
        };
    }
}
