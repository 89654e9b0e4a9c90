using MathNet.Numerics.Distributions;
using OtGof.Models;
using static OtGof.Tests.Models.Fixture;

namespace OtGof.Tests.Models;

public class NormalMixtureTests
{
    private const string Overlapping = "normal-mixture(weights=[0.7, 0.3], means=[0, 2], covs=[1, 0.5])";

    [Fact]
    public void Fits_match_mclust() => Assert.All(Entries("mixture_fits"), entry =>
    {
        var data = ReferenceValues.Data(entry.Text("data"));
        var model = Resolve($"normal-mixture(k={entry.Number("k")})", data.Dimension);
        var fit = model.Fit(data);
        var likelihood = model.LikelihoodOf(data, fit)!;
        Assert.Equal(entry.Number("logLikelihood"), likelihood.Log, 1e-6);
        Assert.Equal(entry.Number("parameters"), likelihood.FreeParameters);
        Assert.All(["weights", "means", "covs"], name => AssertClose(entry.Numbers(name), fit.Numbers(name), 1e-4, 1e-6));
    });

    // A search that stopped at a poor local maximum would fall short of the true parameters' likelihood.
    [Theory]
    [InlineData(Overlapping, 2, 2)]
    [InlineData("normal-mixture(weights=[0.9, 0.1], means=[0, 0], covs=[1, 25])", 2, 3)]
    [InlineData("normal-mixture(weights=[0.95, 0.05], means=[0, 6], covs=[1, 1])", 2, 1)]
    [InlineData("normal-mixture(weights=0.5, means=[0, 1e5], covs=[1, 1])", 2, 2)]
    [InlineData("normal-mixture(weights=0.5, means=[0, [1, -1]], covs=[[[1, 0.95], [0.95, 1]], [[1, 0.95], [0.95, 1]]])", 2, 2)]
    [InlineData("normal-mixture(weights=0.5, means=[0, 0], covs=[[[1, 0.9], [0.9, 1]], [[1, -0.9], [-0.9, 1]]])", 2, 2)]
    [InlineData("normal-mixture(weights=0.25, means=[0, [0, 6], [6, 0], 6], covs=[1, 1, 1, 1])", 4, 2)]
    [InlineData("normal-mixture(weights=0.5, means=[0, [0, 0, 0, 0, 0, 0, 0, 6]], covs=[1, 1])", 2, 8)]
    public void The_fit_is_at_least_as_likely_as_the_truth(string source, int k, int p) => Assert.All(Enumerable.Range(0, 10), seed =>
    {
        var data = Draw(source, 300, p, seed);
        double Likelihood(NullModel model) => model.LikelihoodOf(data, model.Fit(data))!.Log;
        Assert.InRange(Likelihood(Resolve($"normal-mixture(k={k})", p)) - Likelihood(Resolve(source, p)), 0, 100);
    });

    [Theory]
    [InlineData(Overlapping)]
    [InlineData("normal(mean=0, cov=1)")]
    public void The_fit_depends_on_neither_the_order_of_rows_nor_units(string source) => Assert.All(Enumerable.Range(0, 30), seed =>
    {
        var data = Draw(source, 80, 2, seed);
        var fit = Fit("normal-mixture(k=2)", data);
        var reversed = Sample.FromRows([.. Enumerable.Range(0, data.Rows).Reverse().Select(i => data.Row(i).ToArray())]);
        Assert.Equal(fit.Numbers(), Fit("normal-mixture(k=2)", reversed).Numbers());

        double[] units = [1e-120, 3e7];
        var other = Fit("normal-mixture(k=2)", reversed.Map((x, j) => (x + 5) * units[j]));
        AssertClose(fit.Numbers("weights"), other.Numbers("weights"), 0, 1e-4);
        AssertClose(fit.Numbers("means"), [.. other.Numbers("means").Select((x, i) => (x / units[i % 2]) - 5)], 0, 1e-4);
    });

    [Fact]
    public void A_component_that_would_collapse_onto_tied_rows_is_held_back_with_a_warning()
    {
        var data = Draw("normal(mean=0, cov=1)", 100, 2);
        data.Values[..100].Fill(4);
        var model = Resolve("normal-mixture(k=2)", 2);
        var fit = model.Fit(data);
        Assert.Contains("collapsed", Assert.Single(model.WarningsAboutFit(fit)));
        Assert.InRange(fit.Numbers("covs")[4], 1e-3, 0.1);
        Assert.Empty(model.WarningsAboutFit(model.Fit(Draw(Overlapping, 100, 2))));
    }

    [Fact]
    public void Draws_and_conditional_quantiles_follow_the_mixture()
    {
        const string Model = "normal-mixture(weights=[0.7, 0.3], means=[0, [2, 5]], covs=[[[1, 0.6], [0.6, 1]], 4])";
        static double First(double x) => (0.7 * Normal.CDF(0, 1, x)) + (0.3 * Normal.CDF(2, 2, x));
        static double Second(double x, double y)
        {
            double a = 0.7 * Normal.PDF(0, 1, x), b = 0.3 * Normal.PDF(2, 2, x);
            return ((a * Normal.CDF(0.6 * x, 0.8, y)) + (b * Normal.CDF(5, 2, y))) / (a + b);
        }

        var draws = Draw(Model, 20_000, 2);
        AssertDistribution(First, draws.Column(0));
        AssertDistribution(u => u, draws.Column(0).Zip(draws.Column(1), Second));
        for (int i = 0; i < 200; i++)
        {
            double[] point = [First(draws[i, 0]), Second(draws[i, 0], draws[i, 1])];
            ((IQuantileModel)Resolve(Model, 2).Given!).ConditionalQuantiles([.. point], point);
            AssertClose(draws.Row(i).ToArray(), point, 0, 1e-9);
        }
    }
}
