using OtGof.Grids;
using OtGof.Randomness;
using OtGof.Statistics;

namespace OtGof.Tests.Statistics;

public sealed class GaussianSeriesTests
{
    [Theory]
    [InlineData(GridKind.Spherical, 1, 15)]
    [InlineData(GridKind.Spherical, 2, 0.01)]
    [InlineData(GridKind.Spherical, 2, 2.5)]
    [InlineData(GridKind.Spherical, 2, 5)]
    [InlineData(GridKind.Rectangular, 2, 4)]
    [InlineData(GridKind.Rectangular, 3, 2.5)]
    [InlineData(GridKind.Spherical, 4, 1)]
    public void The_series_gives_the_kernels_sums_to_rounding(GridKind kind, int dimension, double a)
    {
        var grid = Grid.Get(kind, 450, dimension);
        var series = GaussianSeries.IfFaster(grid, new Kernel(KernelKind.Stable, a, 2), pairsPerPoint: 1_000_000)!;
        int[] subset = [.. Enumerable.Range(0, 150).Select(i => 3 * i)];
        double[] expected = [.. Enumerable.Range(0, 450).Select(i => subset.Sum(j => Gaussian(grid, a, i, j)))];

        var sums = new double[450];
        series.Absorb([1, 2]);
        series.Absorb(subset);
        series.SumsAtEveryGridPoint(sums);

        Assert.All(expected.Zip(sums), pair => Assert.Equal(pair.First, pair.Second, 1e-14 * subset.Length));
        ReferenceValues.AssertClose(subset.Sum(i => expected[i]), series.SumOverOrderedPairs(), 1e-13);
    }

    // The series serves a = 1 and not a = 6, so both routes run side by side.
    [Fact]
    public void The_statistic_and_witness_of_large_samples_follow_their_definitions()
    {
        const int n = 600, m = 700;
        var grid = Grid.Get(GridKind.Spherical, n + m, 2);
        Kernel[] kernels = [new(KernelKind.Stable, 1, 2), new(KernelKind.Stable, 6, 2)];
        Assert.Equal([true, false], kernels.Select(kernel => GaussianSeries.IfFaster(grid, kernel, n / 2) is not null));
        int[] ranks = [.. Enumerable.Range(0, n + m)];
        RandomStream.FromSeed(1).ShuffleFront(ranks, n);

        var statistics = new double[2];
        new RankStatistic(grid, n, kernels, CancellationToken.None).OfAssignment(ranks, statistics);

        foreach (var (kernel, statistic) in kernels.Zip(statistics))
        {
            double Mean(int i, Range rows) => ranks[rows].Average(j => Gaussian(grid, kernel.A, i, j));
            double[] witness = [.. ranks.Select(i => Mean(i, ..n) - Mean(i, n..))];
            Assert.All(witness.Zip(Witness.AtRanks(grid, ranks, n, kernel)), pair => Assert.Equal(pair.First, pair.Second, 1e-13));
            ReferenceValues.AssertClose((witness[..n].Average() - witness[n..].Average()) * n * m / (n + m), statistic, 1e-9);
        }
    }

    [Theory]
    [InlineData(KernelKind.Stable, 1)]
    [InlineData(KernelKind.Laplace, 2)]
    public void No_other_kernel_has_a_series(KernelKind kind, double gamma) =>
        Assert.Null(GaussianSeries.IfFaster(Grid.Get(GridKind.Spherical, 10, 2), new Kernel(kind, 1, gamma), 1_000_000));

    private static double Gaussian(Grid grid, double a, int i, int j)
    {
        double squaredDistance = 0;
        for (int axis = 0; axis < grid.Points.Dimension; axis++)
        {
            double difference = grid.Points[i, axis] - grid.Points[j, axis];
            squaredDistance += difference * difference;
        }

        return Math.Exp(-a * a * squaredDistance);
    }
}
