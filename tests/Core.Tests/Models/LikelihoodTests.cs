using MathNet.Numerics.Distributions;
using OtGof.Inference.References;
using OtGof.Models;
using static OtGof.Tests.Models.Fixture;

namespace OtGof.Tests.Models;

public class LikelihoodTests
{
    // The density of a spherical law at a point of length r, in closed forms for p = 2, over √det = 6.
    [Theory]
    [InlineData("normal(mean=1, cov=[[4, 0], [0, 9]])", 0.44124845129229770)]
    [InlineData("t(df=2, location=1, scale=[[4, 0], [0, 9]])", 0.5 / 1.125 / 1.125)]
    [InlineData("pearson2(shape=2, location=1, scale=[[4, 0], [0, 9]])", 3 * 0.75 * 0.75)]
    [InlineData("uniform(min=0, max=[2, 6])", Math.PI / 2)]
    [InlineData("mixture(weights=[0.25, 0.75], components=[uniform(min=0, max=[2, 6]), uniform(min=5, max=6)])", Math.PI / 8)]
    public void Densities_have_their_closed_forms(string model, double timesSixPi) => Assert.Equal(
        Math.Log(timesSixPi / (6 * Math.PI)), ((IDensityModel)Resolve(model, 2).Given!).LogDensity([1.6, 2.2]), 1e-13);

    [Theory]
    [InlineData("normal", 9)]
    [InlineData("normal(mean=0)", 6)]
    [InlineData("t", 10)]
    [InlineData("uniform(min=0)", 3)]
    [InlineData("copula(family=t, margins=[t, beta(shape1=1), exponential])", 9)]
    [InlineData("copula(family=t, tau=0.2, margins=ranks)", 1)]
    [InlineData("copula(family=independence, margins=ranks)", 0)]
    public void Free_parameters_are_counted(string spelling, int count)
    {
        var data = Draw("uniform(min=0, max=1)", 50, 3);
        var model = Resolve(spelling, 3);
        var likelihood = model.LikelihoodOf(data, model.Fit(data))!;
        Assert.Equal((count, spelling.Contains("ranks", StringComparison.Ordinal)), (likelihood.FreeParameters, likelihood.IsOfRanks));
    }

    [Fact]
    public void Data_outside_a_given_support_has_a_warning_and_no_likelihood()
    {
        var data = Sample.FromRows([[0, 0.5], [0.9, 0.9], [0.1, 0]]);
        var model = Resolve("pearson2(shape=0, location=0, scale=1)", 2);
        Assert.Null(model.LikelihoodOf(data, model.Given!));
        Assert.StartsWith("Row 2 lies outside", Assert.Single(model.WarningsAbout(data)));
    }

    [Fact]
    public void The_squared_radius_of_pearson2_is_beta_in_draws_and_on_the_grid()
    {
        var model = Resolve("pearson2(shape=-0.5, location=0, scale=1)", 3).Given!;
        Assert.All([Draw(model, 20_000), new GridReference(20_000, 3).Of(model)], rows => AssertDistribution(
            x => Beta.CDF(1.5, 0.5, x), Enumerable.Range(0, rows.Rows).Select(i => rows.Row(i).ToArray().Sum(x => x * x))));
    }

    [Theory]
    [InlineData("t", "t(df=0.5, location=0, scale=1)", "df is held at its lower bound, 1")]
    [InlineData("t", "uniform(min=0, max=1)", null)]
    [InlineData("t(df=1)", "t(df=0.5, location=0, scale=1)", null)]
    [InlineData("copula(family=t, margins=ranks)", "t(df=0.5, location=0, scale=1)", "In the copula: The estimate of df")]
    [InlineData("copula(family=frank, margins=[normal, t])", "t(df=0.5, location=0, scale=1)", "column 2: The estimate of df")]
    [InlineData("copula(family=frank, margins=[pareto, uniform])", "uniform(min=0, max=1)", "shape is held at its upper bound")]
    [InlineData("copula(family=gumbel, margins=ranks)", "normal(mean=0, cov=[[2, -1], [-1, 2]])", null)]
    [InlineData("copula(family=clayton, margins=ranks)", "normal(mean=0, cov=[[2, -1], [-1, 2]])", null)]
    public void An_estimate_at_an_artificial_bound_draws_a_warning(string spelling, string source, string? warning)
    {
        var model = Resolve(spelling, 2);
        string[] warnings = [.. model.WarningsAboutFit(model.Fit(Draw(source, 300, 2)))];
        Assert.Equal(warning is null ? 0 : 1, warnings.Length);
        Assert.All(warnings, text => Assert.Contains(warning!, text));
    }
}
