using OtGof.Grids;
using OtGof.Randomness;
using OtGof.Statistics;

namespace OtGof.Tests.Statistics;

public class RankStatisticTests
{
    private static readonly Kernel[] Kernels =
    [
        new(KernelKind.Stable, 2.5, 2), new(KernelKind.Stable, 3, 1), new(KernelKind.Stable, 0.5, 0.7),
        new(KernelKind.Laplace, 2, 1), new(KernelKind.Laplace, 1, 0.5), new(KernelKind.Laplace, 4, 2.5),
        new(KernelKind.Energy, 1, 1), new(KernelKind.Energy, 1, 1.5),
    ];

    [Theory]
    [InlineData(GridKind.Spherical, 1, 1, 1)]
    [InlineData(GridKind.Spherical, 1, 7, 20)]
    [InlineData(GridKind.Spherical, 2, 90, 31)]
    [InlineData(GridKind.Rectangular, 3, 70, 1100)]
    [InlineData(GridKind.Spherical, 50, 20, 33)]
    public void Statistic_and_witness_equal_their_definitions(GridKind kind, int p, int n, int m)
    {
        var grid = Grid.Get(kind, n + m, p);
        int[] assignment = [.. Enumerable.Range(0, n + m)];
        RandomStream.FromSeed(n).ShuffleFront(assignment, n + m);
        var actual = new double[Kernels.Length];

        new RankStatistic(grid, n, Kernels, default).OfAssignment(assignment, actual);

        int[] x = assignment[..n], y = assignment[n..];
        foreach (var (kernel, statistic) in Kernels.Zip(actual))
        {
            double Sum(int[] left, int[] right) => left.Sum(i => right.Sum(j => Definition(kernel, grid.Points, i, j)));
            double expected = ((Sum(x, x) * m / n) + (Sum(y, y) * n / m) - (2 * Sum(x, y))) / (n + m);
            ReferenceValues.AssertClose(expected, statistic, 1e-9);
            Assert.Equal((Sum([y[0]], x) / n) - (Sum([y[0]], y) / m), Witness.AtRanks(grid, assignment, n, kernel)[n], 1e-12);
        }
    }

    private static double Definition(Kernel kernel, Sample points, int i, int j)
    {
        double squared = 0;
        for (int k = 0; k < points.Dimension; k++)
        {
            squared += (points[i, k] - points[j, k]) * (points[i, k] - points[j, k]);
        }

        return kernel.Kind switch
        {
            KernelKind.Stable => Math.Exp(-Math.Pow(kernel.A * Math.Sqrt(squared), kernel.Gamma)),
            KernelKind.Laplace => Math.Pow(1 + (kernel.A * kernel.A * squared), -kernel.Gamma),
            _ => -Math.Pow(Math.Sqrt(squared), kernel.Gamma),
        };
    }
}
