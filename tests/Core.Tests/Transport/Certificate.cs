using OtGof.Grids;
using OtGof.Transport;

namespace OtGof.Tests.Transport;

/// <summary>
/// Checks by brute force that every point holds its best grid point at the given prices. Whatever the prices are and wherever
/// they came from, that proves the matching optimal.
/// </summary>
internal static class Certificate
{
    /// <summary>Solves with a new solver, checks the result and returns it.</summary>
    public static int[] Prove(Sample points, Grid grid, WarmStart? start = null)
    {
        var solver = new AssignmentSolver(grid);
        var matching = new int[points.Rows];
        solver.Solve(points, matching, start);
        AssertOptimal(points, grid.Points, matching, solver.Duals());
        return matching;
    }

    public static void AssertOptimal(Sample points, Sample grid, int[] matching, Duals duals)
    {
        Assert.Equal(Enumerable.Range(0, points.Rows), matching.Order());
        Assert.All(duals.Prices, price => Assert.True(double.IsFinite(price)));
        Assert.InRange(duals.Scale, double.Epsilon, double.MaxValue);
        Assert.InRange(WorstViolation(points, grid, matching, duals), 0, 1e-12);
    }

    /// <summary>
    /// The most that a point could gain by moving, as a share of its own size plus a typical point's. The largest point's size
    /// would not do: one outlier would then excuse any matching of the others.
    /// </summary>
    public static double WorstViolation(Sample points, Sample grid, int[] matching, Duals duals)
    {
        double[][] scaled = [.. Enumerable.Range(0, points.Rows).Select(row => Scaled(points, row, duals))];
        double[] sizes = [.. scaled.Select(z => z.Sum(Math.Abs)).Where(size => size > 0).DefaultIfEmpty(1).Order()];
        double typical = sizes[(sizes.Length - 1) * 2 / 3], worst = 0;
        var coordinates = grid.Values;
        var values = new double[grid.Rows];
        foreach (var (row, z) in scaled.Index())
        {
            for (int j = 0, at = 0; j < values.Length; j++)
            {
                double value = -duals.Prices[j];
                foreach (double coordinate in z)
                {
                    value += coordinate * coordinates[at++];
                }

                values[j] = value;
            }

            worst = Math.Max(worst, (values.Max() - values[matching[row]]) / (z.Sum(Math.Abs) + typical));
        }

        return worst;
    }

    // In halves, which cannot overflow.
    private static double[] Scaled(Sample points, int row, Duals duals) =>
        [.. duals.Centre.Select((centre, column) => 2 * (((points[row, column] / 2) - (centre / 2)) / duals.Scale))];
}
