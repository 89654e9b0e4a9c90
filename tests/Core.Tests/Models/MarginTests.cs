using OtGof.Models;
using OtGof.Models.Margins;
using OtGof.Models.Syntax;
using OtGof.Numerics;
using static OtGof.Tests.Models.Fixture;

namespace OtGof.Tests.Models;

public class MarginTests
{
    [Fact]
    public void Densities_probabilities_and_quantiles_match_SciPy() => Assert.All(Entries("margins"), entry =>
    {
        var margin = MarginFamily.Read(ModelParser.Parse(entry.Text("margin")))!.Given!;
        double[] values = entry.Numbers("values"), probabilities = entry.Numbers("probabilities");
        AssertClose(entry.Numbers("logDensities"), [.. values.Select(margin.LogDensity)], 1e-10, 1e-10);
        AssertClose(probabilities, [.. values.Select(value => margin.TailsAt(value).Lower)], 1e-9);
        AssertClose(probabilities, [.. values.Select(value => NormalLaw.Cdf(margin.Score(value)))], 1e-9);
        Assert.All(values.Zip(probabilities), pair => AssertClose(
            [pair.First], [margin.ValueAtScore(NormalLaw.Quantile(pair.Second))], 1e-8, pair.Second == 0.5 ? 1e-12 : 0));
    });

    [Fact]
    public void Fits_match_a_general_optimizer() => Assert.All(Entries("margin_fits"), entry =>
        AssertClose(entry.Numbers("fit"), FitColumn(entry.Text("margin"), entry.Numbers("data")), 2e-5));

    [Theory]
    [InlineData("uniform", -1.5, 8.5)]
    [InlineData("uniform(min=0)", 0, 8.5)]
    public void A_uniform_margin_widens_its_range(string margin, double min, double max) =>
        Assert.Equal([min, max], FitColumn(margin, [1, 2, 6]));

    [Theory]
    [InlineData("t", "t(df=1, location=0, scale=1e-100)")]
    [InlineData("t(df=0.5)", "t(df=0.5, location=1e6, scale=1)")]
    [InlineData("beta", "beta(shape1=0.1, shape2=0.1)")]
    [InlineData("beta", "beta(shape1=1000, shape2=0.1)")]
    [InlineData("beta", "beta(shape1=1e6, shape2=1e6)")]
    [InlineData("weibull", "weibull(shape=0.1, scale=1e100)")]
    [InlineData("weibull", "weibull(shape=1e6, scale=1)")]
    [InlineData("weibull(scale=1)", "weibull(shape=2, scale=1e5)")]
    [InlineData("pareto", "pareto(shape=0.1, scale=1e-100)")]
    [InlineData("pareto", "pareto(shape=1000, scale=1)")]
    [InlineData("pareto", "uniform(min=1, max=2)")]
    [InlineData("exponential", "exponential(rate=1e200)")]
    [InlineData("uniform", "uniform(min=1e8, max=1.0000001e8)")]
    public void Small_and_hard_samples_are_fitted_and_their_fits_can_be_drawn_from(string margin, string source) =>
        Assert.All(Enumerable.Range(0, 60), seed =>
        {
            string model = $"copula(family=clayton, margins={margin})";
            var fit = Fit(model, Draw($"copula(family=clayton, tau=0.5, margins={source})", 20, 2, seed));
            Assert.True(Fit(model, Draw(fit, 20, seed + 100)).Numbers().All(double.IsFinite));
        });

    [Theory]
    [InlineData("beta", 1, "a beta margin has only values strictly between 0 and 1")]
    [InlineData("exponential", -1, "an exponential margin has only positive values")]
    [InlineData("weibull", 0, "a weibull margin has only positive values")]
    [InlineData("pareto", 0, "a pareto margin has only positive values")]
    [InlineData("uniform(max=2)", 3, "a uniform margin has only values below 2")]
    public void A_value_outside_the_support_is_named(string margin, double value, string reason)
    {
        var data = Draw("uniform(min=0, max=1)", 10, 2);
        data[6, 1] = value;
        var model = Resolve($"copula(family=frank, margins={margin})", 2);
        string expected = $"The value in row 7, column 2 is {value}, but {reason}.";
        Assert.Equal(expected, Assert.Throws<InputException>(() => model.CheckData(data)).Message);
        Assert.Equal(expected, Assert.Throws<FitException>(() => model.Fit(data)).Message);
    }

    private static double[] FitColumn(string margin, double[] values) =>
        Fit($"copula(family=independence, margins={margin})", Sample.FromRows([.. values.Select(x => new[] { x })])).Numbers("margins");
}
