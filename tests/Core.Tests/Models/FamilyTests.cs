using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using OtGof.Models;
using OtGof.Randomness;
using static OtGof.Tests.Models.Fixture;

namespace OtGof.Tests.Models;

public class FamilyTests
{
    private static readonly Sample Small = Sample.FromRows([[1, 2], [2, 6], [6, 4]]);

    [Fact]
    public void Normal_draws_have_their_moments()
    {
        var draws = Draw("normal(mean=[1, -2], cov=[[10, 3], [3, 1]])", 20_000, 2);
        AssertDistribution(x => Normal.CDF(1, Math.Sqrt(10), x), draws.Column(0));
        AssertDistribution(x => Normal.CDF(-2, 1, x), draws.Column(1));
        AssertMean(3, draws.Column(0).Zip(draws.Column(1), (x, y) => (x - 1) * (y + 2)));
    }

    [Fact]
    public void Student_draws_share_one_radius()
    {
        var draws = Draw("t(df=2.5, location=1, scale=4)", 20_000, 2);
        AssertDistribution(x => StudentT.CDF(1, 2, 2.5, x), draws.Column(1));
        var squares = draws.Column(0).Zip(draws.Column(1), (x, y) => (((x - 1) * (x - 1)) + ((y - 1) * (y - 1))) / 8);
        AssertDistribution(x => FisherSnedecor.CDF(2, 2.5, x), squares);
    }

    [Fact]
    public void Uniform_lognormal_and_mixed_draws_have_their_laws()
    {
        AssertDistribution(x => (x - 2) / 3, Draw("uniform(min=[0, 2], max=5)", 20_000, 2).Column(1));
        AssertDistribution(
            x => LogNormal.CDF(1, 2, x), Draw("copula(family=gumbel, margins=lognormal(meanlog=1, sdlog=2))", 20_000, 1).Column(0));
        const string Components = "[normal(mean=3, cov=1), normal(mean=0, cov=4), uniform(min=0, max=1)]";
        AssertDistribution(
            x => (0.2 * Normal.CDF(3, 1, x)) + (0.5 * Normal.CDF(0, 2, x)) + (0.3 * Math.Clamp(x, 0, 1)),
            Draw($"mixture(weights=[0.2, 0.5, 0.3], components={Components})", 20_000, 2).Column(1));
    }

    // Stored replicates depend on how each model consumes its stream, so this may never change.
    [Fact]
    public void Draws_follow_fixed_recipes()
    {
        static void Check(string spelling, Func<RandomStream, double[]> row)
        {
            var random = RandomStream.FromSeed(1);
            AssertClose([.. Enumerable.Range(0, 20).SelectMany(_ => row(random))], Draw(spelling, 20, 2).Values.ToArray(), 0, 1e-10);
        }

        static double[] Correlated(RandomStream random, double factor)
        {
            double first = random.NextNormal(), second = random.NextNormal();
            return [factor * first, factor * ((0.6 * first) + (0.8 * second))];
        }

        static double[] Frank(double u, double v) => [u, -Math.Log(1 + (v * (Math.Exp(-2) - 1) / (v + ((1 - v) * Math.Exp(-2 * u))))) / 2];
        static double[] Uniforms(RandomStream random) => [random.NextUniform(), random.NextUniform()];
        static double[] Exponential(params double[] u) => [.. u.Select(value => -Math.Log(1 - value))];

        Check("normal(mean=0, cov=[[1, 0.6], [0.6, 1]])", random => Correlated(random, 1));
        Check("t(df=3, location=0, scale=[[1, 0.6], [0.6, 1]])", random => Correlated(random, Math.Sqrt(1.5 / random.NextGamma(1.5))));
        Check("uniform(min=0, max=1)", Uniforms);
        Check("copula(family=normal, corr=0.6, margins=normal(mean=0, sd=2))", random => Correlated(random, 2));
        Check("copula(family=gumbel, theta=1, margins=gamma(shape=1, rate=1))", random => Exponential(Uniforms(random)));
        Check(
            "copula(family=frank, theta=2, margins=gamma(shape=1, rate=1))",
            random => Exponential(Frank(random.NextUniform(), random.NextUniform())));
        Check(
            "mixture(weights=[0.4, 0.6], components=[uniform(min=0, max=1), normal(mean=0, cov=[[1, 0.6], [0.6, 1]])])",
            random => random.NextUniform() < 0.6 ? Correlated(random, 1) : Uniforms(random));
    }

    [Theory]
    [InlineData("normal", new[] { 3.0, 4, 7, 1, 1, 4 })]
    [InlineData("normal(mean=[2, 4])", new[] { 2, 4, 17.0 / 3, 2.0 / 3, 2.0 / 3, 8.0 / 3 })]
    [InlineData("normal(cov=5)", new[] { 3.0, 4, 5, 0, 0, 5 })]
    [InlineData("uniform", new[] { -1.5, 0, 8.5, 8 })]
    [InlineData("uniform(min=0)", new[] { 0, 0, 8.5, 8 })]
    [InlineData("uniform(max=[7, 9])", new[] { -1.5, 0, 7, 9 })]
    public void Closed_form_estimates_are_right(string model, double[] expected) =>
        AssertClose(expected, Fit(model, Small).Numbers(), 1e-14);

    [Fact]
    public void Student_fits_match_a_general_optimizer() => Assert.All(Entries("student_fits"), entry =>
    {
        var fit = Fit(entry.Text("model"), ReferenceValues.Data(entry.Text("data")));
        Assert.All(["df", "location", "scale"], name => AssertClose(entry.GetProperty(name).Numbers(), fit.Numbers(name), 1e-5));
    });

    [Theory]
    [InlineData("uniform(min=0, max=1)", 200)]
    [InlineData("t(df=0.4, location=0, scale=1)", 1)]
    public void An_estimated_df_stops_at_its_bounds(string source, double df) =>
        Assert.Equal([df], Fit("t", Draw(source, 300, 2)).Numbers("df"));

    [Fact]
    public void In_tiny_samples_no_given_df_fits_better_than_the_estimated_one() => Assert.All(Enumerable.Range(0, 300), seed =>
    {
        var data = Draw("t(df=4, location=0, scale=1)", 8, 1, seed);
        double Likelihood(string model)
        {
            double[] fit = Fit(model, data).Numbers();
            return data.Column(0).Sum(x => StudentT.PDFLn(fit[1], Math.Sqrt(fit[2]), fit[0], x));
        }

        Assert.InRange(Likelihood("t") - Math.Max(Likelihood("t(df=1)"), Likelihood("t(df=200)")), -1e-9, double.MaxValue);
    });

    [Fact]
    public void A_student_fit_is_not_moved_by_the_size_of_an_outlier()
    {
        double[] With(double outlier)
        {
            var data = Draw("normal(mean=0, cov=1)", 50, 2);
            (data[0, 0], data[0, 1]) = (outlier, outlier);
            Resolve("t(df=3)", 2).CheckData(data);
            return Fit("t(df=3)", data).Numbers();
        }

        AssertClose(With(1e12), With(1e100), 0, 1e-9);
    }

    [Fact]
    public void A_student_likelihood_without_a_maximum_is_a_failed_fit()
    {
        var data = Draw("normal(mean=0, cov=1)", 40, 2);
        data.Values[..60].Fill(0.5);
        Assert.Contains("no maximum", Assert.Throws<FitException>(() => Fit("t(df=1)", data)).Message);
    }

    [Fact]
    public void An_offset_of_1e8_leaves_the_covariance_alone()
    {
        var far = Draw("normal(mean=1e8, cov=1)", 500, 2);
        var near = far.Map((x, _) => x - 1e8);
        AssertClose([near.Column(0).Variance()], Fit("normal", far).Numbers("cov")[..1], 1e-12);
        AssertClose(Fit("t(df=3)", near).Numbers("scale"), Fit("t(df=3)", far).Numbers("scale"), 1e-9);
    }

    [Theory]
    [InlineData("t", "t(df=1, location=0, scale=1)")]
    [InlineData("t", "normal(mean=0, cov=1)")]
    [InlineData("t(location=0)", "t(df=4, location=0, scale=1)")]
    [InlineData("copula(family=normal, margins=gamma)", "copula(family=normal, corr=0.99, margins=gamma(shape=0.3, rate=1))")]
    [InlineData("copula(family=normal, margins=normal(mean=0, sd=1))", "normal(mean=0, cov=1)")]
    [InlineData("copula(family=normal, margins=normal(mean=0, sd=1))", "t(df=1, location=3, scale=1)")]
    [InlineData("copula(family=normal, margins=normal(mean=0, sd=1))", "normal(mean=0, cov=0.01)")]
    [InlineData("copula(family=frank, margins=gamma)", "copula(family=frank, theta=0, margins=gamma(shape=15000, rate=1))")]
    [InlineData("copula(family=frank, margins=normal)", "copula(family=frank, theta=100, margins=normal(mean=0, sd=1))")]
    [InlineData("copula(family=gumbel, margins=lognormal)", "copula(family=gumbel, theta=1, margins=lognormal(meanlog=0, sdlog=3))")]
    [InlineData("copula(family=gumbel, margins=gamma)", "copula(family=gumbel, theta=80, margins=gamma(shape=0.3, rate=1e150))")]
    public void Small_and_hard_samples_are_fitted(string model, string source) => Assert.All([1, 2, 4], p =>
        Assert.All(Enumerable.Range(0, 60), seed => Assert.True(Fit(model, Draw(source, 20, p, seed)).Numbers().All(double.IsFinite))));
}
