using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using OtGof.Models;
using OtGof.Models.Copulas;
using OtGof.Numerics;
using static OtGof.Tests.Models.Fixture;

namespace OtGof.Tests.Models;

public class CopulaTests
{
    private const string Standard = "margins=normal(mean=0, sd=1)";

    [Fact]
    public void Fits_match_the_reference_values() => Assert.All(ReferenceValues.Entries("copula_fits"), entry =>
    {
        string family = entry.Text("family");
        var fit = Fixture.Fit($"copula(family={family}, margins={entry.Text("margins")})", ReferenceValues.Data(entry.Text("data")));
        AssertClose(entry.GetProperty("fitted_margins").Numbers(), fit.Numbers("margins"), 1e-9);
        AssertClose([entry.Number("parameter")], fit.Numbers(family == "normal" ? "corr" : "theta"), 1e-5);
    });

    [Fact]
    public void An_unstructured_correlation_is_the_true_maximum() => Assert.All(Entries("correlation_fits"), entry =>
    {
        var fit = Fixture.Fit(entry.Text("model"), ReferenceValues.Data(entry.Text("data")));
        AssertClose(entry.GetProperty("corr").Numbers(), fit.Numbers("corr"), 0, 1e-6);
    });

    [Fact]
    public void Densities_and_conditional_quantiles_match_the_derivatives_of_the_copula() => Assert.All(Entries("archimedean"), entry =>
    {
        var (u, theta, frank) = (entry.GetProperty("u").Numbers(), entry.Number("theta"), entry.Text("family") == "frank");
        ArchimedeanCopula copula = frank ? new FrankCopula(theta, u.Length) : new GumbelCopula(theta, u.Length);
        Assert.Equal(entry.Number("logDensity"), copula.LogDensity([.. u.Select(Tails.Of)]), 1e-10);

        var scores = new double[u.Length];
        copula.ConditionalScores(entry.GetProperty("probabilities").Numbers(), scores);
        AssertClose([.. u.Select(value => Normal.InvCDF(0, 1, value))], scores, 0, 1e-9);
    });

    [Theory]
    [InlineData("normal", "corr", 0.99, 3)]
    [InlineData("normal", "corr", -0.4, 2)]
    [InlineData("gumbel", "theta", 1, 3)]
    [InlineData("gumbel", "theta", 2, 6)]
    [InlineData("gumbel", "theta", 100, 2)]
    [InlineData("frank", "theta", 0, 3)]
    [InlineData("frank", "theta", -6, 2)]
    [InlineData("frank", "theta", 5, 6)]
    [InlineData("frank", "theta", 200, 3)]
    public void Draws_have_their_margins_and_Kendalls_tau(string family, string parameter, double value, int p)
    {
        double Debye() => Integrate.OnClosedInterval(t => t == 0 ? 1 : t / (Math.Exp(t) - 1), 0, value) / value;
        double tau = family == "normal" ? 2 * Math.Asin(value) / Math.PI
            : family == "gumbel" ? 1 - (1 / value)
            : value == 0 ? 0 : 1 - (4 * (1 - Debye()) / value);
        var draws = Draw($"copula(family={family}, {parameter}={value}, margins=gamma(shape=0.3, rate=2))", 20_000, p);

        AssertDistribution(x => Gamma.CDF(0.3, 2, x), draws.Column(p - 1));
        int Order(int pair, int column) => Math.Sign(draws[2 * pair, column] - draws[(2 * pair) + 1, column]);
        AssertMean(tau, Enumerable.Range(0, draws.Rows / 2).Select(pair => (double)(Order(pair, 0) * Order(pair, p - 1))));
    }

    // The estimate's relative error is about 1/√n, or less.
    [Theory]
    [InlineData("gumbel", 1.5, 2)]
    [InlineData("gumbel", 3, 60)]
    [InlineData("gumbel", 50_000, 3)]
    [InlineData("frank", -500, 2)]
    [InlineData("frank", 8, 60)]
    [InlineData("frank", 50_000, 3)]
    public void Theta_is_recovered(string family, double theta, int p)
    {
        int n = p > 10 ? 200 : 2000;
        var fit = Fixture.Fit($"copula(family={family}, {Standard})", Draw($"copula(family={family}, theta={theta}, {Standard})", n, p));
        AssertClose([theta], fit.Numbers("theta"), 4.5 / Math.Sqrt(n));
    }

    [Theory]
    [InlineData("gumbel", 2, 1)]
    [InlineData("frank", 3, 0)]
    public void Negative_dependence_that_the_family_lacks_is_fitted_as_independence(string family, int p, double theta)
    {
        var data = Draw($"copula(family=normal, corr=-0.45, {Standard})", 200, p);
        Assert.Equal([theta], Fixture.Fit($"copula(family={family}, margins=normal)", data).Numbers("theta"));
    }

    [Theory]
    [InlineData("normal")]
    [InlineData("frank")]
    [InlineData("gumbel")]
    public void Rows_whose_u_rounds_to_0_or_1_are_fitted(string family)
    {
        var data = Draw($"copula(family=gumbel, theta=3, {Standard})", 3000, 2);
        (data[0, 0], data[0, 1], data[1, 0], data[1, 1]) = (41, 41, -42, -42);
        double parameter = Fixture.Fit($"copula(family={family}, {Standard})", data).Numbers()[0];
        Assert.InRange(parameter, family == "normal" ? 0.8 : 2.5, family == "normal" ? 0.95 : 12);
    }

    [Theory]
    [InlineData("normal")]
    [InlineData("frank")]
    [InlineData("gumbel")]
    public void Perfect_dependence_is_a_failed_fit(string family)
    {
        var data = Sample.FromRows([.. Draw("normal(mean=0, cov=1)", 30, 1).Column(0).Select(x => new[] { x, Math.Exp(x) })]);
        Assert.Throws<FitException>(() => Fixture.Fit($"copula(family={family}, margins=[normal, lognormal])", data));
    }

    [Fact]
    public void Margins_with_a_given_parameter_solve_their_likelihood_equations()
    {
        var data = Draw("copula(family=frank, theta=1, margins=gamma(shape=3, rate=2))", 50, 1);
        double[] x = data.Column(0);
        double[] Fitted(string margin) => Fixture.Fit($"copula(family=frank, margins={margin})", data).Numbers("margins");

        AssertClose([1, Math.Sqrt(x.Average(v => (v - 1) * (v - 1)))], Fitted("normal(mean=1)"), 1e-13);
        AssertClose([x.Average(), 7], Fitted("normal(sd=7)"), 1e-13);
        AssertClose([1, Math.Sqrt(x.Average(v => Math.Pow(Math.Log(v) - 1, 2)))], Fitted("lognormal(meanlog=1)"), 1e-13);
        AssertClose([x.Average(Math.Log), 7], Fitted("lognormal(sdlog=7)"), 1e-13);
        AssertClose([4, 4 / x.Average()], Fitted("gamma(shape=4)"), 1e-13);
        Assert.All([1e-9, 5, 1e9], rate =>
            Assert.Equal(x.Average(v => Math.Log(rate * v)), SpecialFunctions.DiGamma(Fitted($"gamma(rate={rate})")[0]), 1e-11));
    }

    // With so small a spread both laws are normal, so their parameters follow from the mean and the deviation.
    [Fact]
    public void Positive_margins_keep_their_digits_under_an_offset_of_1e8()
    {
        var data = Draw("normal(mean=1e8, cov=1)", 100, 1);
        double[] Fitted(string margin) => Fixture.Fit($"copula(family=normal, margins={margin})", data).Numbers("margins");
        var (mean, sd) = (Fitted("normal")[0], Fitted("normal")[1]);
        AssertClose([mean * mean / sd / sd, mean / sd / sd], Fitted("gamma"), 1e-7);
        AssertClose([Math.Log(mean), sd / mean], Fitted("lognormal"), 1e-7);
    }
}
