using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using OtGof.Grids;
using OtGof.Inference;
using OtGof.Inference.References;
using OtGof.Randomness;
using static OtGof.Tests.Models.Fixture;

namespace OtGof.Tests.Models;

public class ReferenceTests
{
    private const string Skewed = "copula(family=gumbel, theta=1.5, margins=gamma(shape=3, rate=1))";

    public static TheoryData<string> FittedFamilies =>
    [
        "normal", "t", "t(df=3)", "uniform", "copula(family=normal, margins=gamma)", "copula(family=normal, margins=lognormal)",
        "copula(family=frank, margins=normal)", "copula(family=frank, margins=gamma)", "copula(family=gumbel, margins=lognormal)",
        "copula(family=clayton, margins=weibull)", "copula(family=gumbel, survival=true, margins=pareto)",
        "copula(family=independence, margins=exponential)", "copula(family=frank, margins=uniform)",
    ];

    // At n = 31 the uniform's fitted extremes fall on Halton points.
    [Theory]
    [MemberData(nameof(FittedFamilies))]
    public void The_statistic_depends_on_neither_the_order_of_rows_nor_units(string model) => Assert.All([1, 2, 3], p =>
    {
        double Statistic(Sample data) => GoodnessOfFit.Test(data, model, new() { M = 151, Bootstrap = 1, Threads = 1 }).Statistic;
        var data = Draw(Skewed, 31, p);
        double expected = Statistic(data);
        var reversed = Sample.FromRows([.. Enumerable.Range(0, data.Rows).Reverse().Select(i => data.Row(i).ToArray())]);
        double[][] units = [[0.3, 1e11, 7], [1e-150, 1e-150, 1e-150], [1e150, 1e-150, 1], [1.7, 1, 1]];
        Assert.All(units, unit => ReferenceValues.AssertClose(expected, Statistic(reversed.Map((x, j) => x * unit[j])), 1e-10));
    });

    // Rounded to tenths, most of these 31 rows fall on Halton points of the fitted box.
    [Theory]
    [InlineData("uniform")]
    [InlineData("copula(family=independence, margins=uniform)")]
    public void Rows_on_a_uniform_reference_get_the_same_ranks_in_every_unit(string model)
    {
        var data = Draw("uniform(min=0, max=1)", 31, 2).Map((x, _) => Math.Round(x, 1));
        double[] Parts(double unit) => [.. GoodnessOfFit.Check(data.Map((x, _) => (x + 3) * unit), model, new() { M = 151, Bootstrap = 1 })
            .Parts.Select(part => part.Statistic)];

        Assert.All([0.3, 1.7, 7, 1e11], unit => AssertClose(Parts(1), Parts(unit), 1e-7));
    }

    [Theory]
    [MemberData(nameof(FittedFamilies))]
    public void A_warm_replicate_allocates_nothing_that_grows_with_the_samples(string spelling)
    {
        long Allocated(int size, ReferenceKind kind)
        {
            var (source, model, pooler) = (Resolve(Skewed, 2).Given!, Resolve(spelling, 2), new Pooler(size, kind, standardize: true));
            var (data, pooled) = (new Sample(size, 2), new Sample(2 * size, 2));
            return Enumerable.Range(0, 3).Min(seed =>
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                source.Draw(RandomStream.FromSeed(seed), data);
                pooler.Pool(data, model.Fit(data), RandomStream.FromSeed(seed), pooled);
                return GC.GetAllocatedBytesForCurrentThread() - before;
            });
        }

        // One column of 4,000 values is 32,000 bytes.
        Assert.All(Enum.GetValues<ReferenceKind>(), kind => Assert.InRange(Allocated(4000, kind) - Allocated(200, kind), -16_000, 16_000));
    }

    [Fact]
    public void An_elliptical_grid_is_the_symmetric_root_times_radial_quantiles()
    {
        // The root of this scale is [[2, 1], [1, 2]], and at p = 2 the radial quantile has a closed form.
        var reference = Reference("t(df=3, location=[1, 2], scale=[[5, 4], [4, 5]])", 2, 500);
        var grid = Grid.Get(GridKind.Spherical, 500, 2).Points;
        for (int i = 0; i < 500; i++)
        {
            double u = double.Hypot(grid[i, 0], grid[i, 1]), stretch = Math.Sqrt(3 * (Math.Pow(1 - u, -2.0 / 3) - 1)) / u;
            var (x, y) = (stretch * grid[i, 0], stretch * grid[i, 1]);
            AssertClose([1 + (2 * x) + y, 2 + x + (2 * y)], reference.Row(i).ToArray(), 0, 1e-10);
        }
    }

    [Fact]
    public void In_one_dimension_the_grid_is_evenly_spaced_quantiles() => AssertClose(
        [.. Enumerable.Range(1, 9).Select(i => Normal.InvCDF(3, 2, i / 10.0))], Reference("normal(mean=3, cov=4)", 1, 9).Column(0), 1e-11);

    [Fact]
    public void A_copula_grid_is_the_Halton_points_through_conditional_quantiles()
    {
        var reference = Reference("copula(family=normal, corr=0.6, margins=[gamma(shape=1, rate=2), normal(mean=1, sd=5)])", 2, 2);
        double Second(double u, double v) => 1 + (5 * ((0.6 * Normal.InvCDF(0, 1, u)) + (0.8 * Normal.InvCDF(0, 1, v))));
        AssertClose([Math.Log(2) / 2, Second(0.5, 1.0 / 3), -Math.Log(0.75) / 2, Second(0.25, 2.0 / 3)], reference.Values.ToArray(), 1e-11);
    }

    [Fact]
    public void A_mixture_grid_gives_each_component_its_share()
    {
        var reference = Reference("mixture(weights=[0.3, 0.7], components=[uniform(min=50, max=51), normal(mean=0, cov=1)])", 2, 101);
        double[] expected = [.. Reference("normal(mean=0, cov=1)", 2, 71).Values, .. Reference("uniform(min=50, max=51)", 2, 30).Values];
        Assert.Equal(expected, reference.Values.ToArray());
    }

    [Theory]
    [InlineData("t(df=3, location=[1, 2], scale=[[4, 5], [5, 9]])")]
    [InlineData("uniform(min=0, max=[1, 30])")]
    [InlineData(Skewed)]
    [InlineData("mixture(weights=0.5, components=[normal(mean=0, cov=1), normal(mean=3, cov=1)])")]
    public void The_reference_in_data_units_standardizes_to_the_pooled_one(string spelling) =>
        Assert.All(Enum.GetValues<ReferenceKind>(), kind =>
        {
            var (model, pooler, pooled) = (Resolve(spelling, 2).Given!, new Pooler(40, kind, standardize: true), new Sample(80, 2));
            var shown = pooler.ReferenceInDataUnits(Draw(model, 5), model, RandomStream.FromSeed(9));
            pooler.Pool(shown, model, RandomStream.FromSeed(9), pooled);
            AssertClose(pooled.Values[80..].ToArray(), pooled.Values[..80].ToArray(), 0, 1e-12);
        });

    [Fact]
    public void Copula_columns_are_divided_by_the_interquartile_range_of_their_margin()
    {
        var model = Resolve("copula(family=frank, theta=2, margins=[gamma(shape=1, rate=2), lognormal(meanlog=0, sdlog=1)])", 2).Given!;
        var pooled = new Sample(4, 2);
        new Pooler(3, ReferenceKind.Grid, standardize: true).Pool(Sample.FromRows([[1, 1]]), model, RandomStream.FromSeed(1), pooled);
        AssertClose([2 / Math.Log(3), 0.5 / Math.Sinh(Normal.InvCDF(0, 1, 0.75))], pooled.Row(0).ToArray(), 1e-11);
    }

    [Fact]
    public void The_pooled_spread_is_the_type_7_range_or_else_the_deviation()
    {
        var pooled = Sample.FromRows([[1, 0, 7], [2, 0, 7], [4, 0, 7], [8, 0, 7], [16, 0, 7], [32, 6, 7]]);
        Standardization.ByPooledSpread(pooled);
        AssertClose([32 / (14 - 2.5), Math.Sqrt(6), 7], pooled.Row(5).ToArray(), 1e-14);
    }

    [Fact]
    public void Sample_moments_whiten()
    {
        var white = Standardization.BySampleMoments(ReferenceValues.Data("caschools.csv"));
        var (x, y) = (white.Column(0), white.Column(1));
        AssertClose([0, 0, 1, 1, 0], [x.Mean(), y.Mean(), x.Variance(), y.Variance(), x.Covariance(y)], 0, 1e-13);
    }

    private static Sample Reference(string spelling, int p, int m) => new GridReference(m, p).Of(Resolve(spelling, p).Given!);
}
