using System.Numerics.Tensors;
using OtGof.Grids;

namespace OtGof.Statistics;

/// <summary>The kernel's witness function: its mean towards the data's ranks less its mean towards the reference's.</summary>
internal static class Witness
{
    /// <summary>The witness at each pooled row's rank; the first <paramref name="n"/> rows are the data.</summary>
    public static double[] AtRanks(Grid grid, int[] assignment, int n, Kernel kernel)
    {
        var rowSums = KernelRowSums.Of(grid, kernel, CancellationToken.None).Rows;
        var towardsData = SumsTowards(grid, assignment[..n], kernel);
        return Array.ConvertAll(
            assignment, point => (towardsData[point] / n) - ((rowSums[point] - towardsData[point]) / (assignment.Length - n)));
    }

    // At each grid point, the kernel's sum over a subset of the grid.
    private static double[] SumsTowards(Grid grid, int[] subset, Kernel kernel)
    {
        var sums = new double[grid.Points.Rows];
        if (GaussianSeries.IfFaster(grid, kernel, pairsPerPoint: subset.Length / 2) is { } series)
        {
            series.Absorb(subset);
            series.SumsAtEveryGridPoint(sums);
            return sums;
        }

        var columns = new PointColumns(subset.Length, grid.Points.Dimension);
        columns.Gather(grid.Points, subset);
        var values = new double[subset.Length];
        for (int point = 0; point < sums.Length; point++)
        {
            columns.SquaredDistances(grid.Points.Row(point), 0, values);
            kernel.Evaluate(values, values);
            sums[point] = TensorPrimitives.Sum<double>(values);
        }

        return sums;
    }
}
