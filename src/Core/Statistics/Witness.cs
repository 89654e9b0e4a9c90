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
        var dataRanks = new PointColumns(n, grid.Points.Dimension);
        dataRanks.Gather(grid.Points, assignment.AsSpan(0, n));
        var values = new double[n];
        return Array.ConvertAll(assignment, point =>
        {
            dataRanks.SquaredDistances(grid.Points.Row(point), 0, values);
            kernel.Evaluate(values, values);
            double towardsData = TensorPrimitives.Sum<double>(values);
            return (towardsData / n) - ((rowSums[point] - towardsData) / (assignment.Length - n));
        });
    }
}
