using MathNet.Numerics.Distributions;
using OtGof.Models;
using OtGof.Models.Copulas;
using OtGof.Numerics;
using static OtGof.Tests.Models.Fixture;

namespace OtGof.Tests.Models;

/// <summary>What every kind of copula shares: τ, survival, rank margins and the likelihood.</summary>
public class CopulaKindTests
{
    [Fact]
    public void Densities_distributions_and_conditional_quantiles_match_outside_values() => Assert.All(Entries("copulas"), entry =>
    {
        double[] u = entry.Numbers("u"), point = new double[u.Length];
        var model = (CopulaModel)Resolve($"copula({entry.Text("copula")}, margins=ranks)", u.Length).Given!;
        Assert.Equal(entry.Number("logDensity"), model.LogDensity(u), 1e-9);
        model.ConditionalQuantiles(entry.Numbers("probabilities"), point);
        AssertClose(u, point, 1e-9);
        Assert.Equal(entry.TryGetProperty("cdf", out var cdf), model.Copula.HasCdf);
        if (model.Copula.HasCdf)
        {
            AssertClose([cdf.GetDouble()], [model.Copula.Cdf(u)], 1e-11);
        }
    });

    [Fact]
    public void Fits_and_likelihoods_match_a_general_optimizer() => Assert.All(Entries("copula_fits"), entry =>
    {
        var data = ReferenceValues.Data(entry.Text("data"));
        var model = Resolve(entry.Text("model"), data.Dimension);
        var fit = model.Fit(data);
        Assert.All(entry.GetProperty("fit").EnumerateObject(), parameter =>
            AssertClose(parameter.Value.Numbers(), fit.Numbers(parameter.Name), parameter.Name == "df" ? 1e-4 : 1e-6, 1e-6));

        // At its maximum, the mean log density of a normal margin is −ln sd − ln √(2πe).
        double margins = model.HasRankMargins ? 0
            : fit.Numbers("margins").Chunk(2).Sum(margin => -data.Rows * Math.Log(margin[1] * Math.Sqrt(2 * Math.PI * Math.E)));
        Assert.Equal(entry.Number("copulaLogLikelihood") + margins, model.LikelihoodOf(data, fit)!.Log, 1e-7);
    });

    [Theory]
    [InlineData("family=clayton", 0.01, 2)]
    [InlineData("family=clayton", 0.99, 4)]
    [InlineData("family=clayton", -0.2, 3)]
    [InlineData("family=clayton, survival=true", 0.5, 3)]
    [InlineData("family=gumbel, survival=true", 0.99, 2)]
    [InlineData("family=frank", 0.25, 3)]
    [InlineData("family=normal", -0.5, 2)]
    [InlineData("family=t, df=1", 0.01, 2)]
    [InlineData("family=t, df=0.1", 0.5, 3)]
    [InlineData("family=t, df=4", 0.99, 5)]
    [InlineData("family=independence", 0, 3)]
    public void Draws_have_uniform_margins_and_the_given_tau(string copula, double tau, int p)
    {
        var draws = Draw($"copula({copula}, tau={tau}, margins=ranks)", 20_000, p);
        AssertDistribution(u => u, draws.Column(p - 1));
        int Order(int pair, int column) => Math.Sign(draws[2 * pair, column] - draws[(2 * pair) + 1, column]);
        AssertMean(tau, Enumerable.Range(0, draws.Rows / 2).Select(pair => (double)(Order(pair, 0) * Order(pair, p - 1))));
    }

    // Each estimate's relative error is under 3/√n.
    [Theory]
    [InlineData("family=clayton", "theta", 198, 2)]
    [InlineData("family=clayton, survival=true", "theta", 2, 30)]
    [InlineData("family=t, tau=0.99", "df", 2, 2)]
    [InlineData("family=t, tau=0.01", "df", 1.2, 3)]
    [InlineData("family=t, df=1", "corr", 0.9998, 2)]
    public void A_parameter_is_recovered(string copula, string parameter, double value, int p)
    {
        const string Margins = "margins=exponential(rate=1)";
        var fit = Fit($"copula({copula}, {Margins})", Draw($"copula({copula}, {parameter}={value}, {Margins})", 2000, p));
        double origin = parameter == "corr" ? 1 : 0;
        AssertClose([value - origin], [fit.Numbers(parameter)[0] - origin], 4.5 * 3 / Math.Sqrt(2000));
    }

    [Theory]
    [InlineData("clayton")]
    [InlineData("t")]
    public void Far_rows_are_fitted_and_perfect_dependence_is_a_failed_fit(string family)
    {
        const string Standard = "margins=normal(mean=0, sd=1)";
        var data = Draw($"copula(family=t, df=1, tau=0.5, {Standard})", 500, 2);
        data.Row(0).Fill(-60);
        data.Row(1).Fill(60);
        Assert.True(Fit($"copula(family={family}, {Standard})", data).Numbers().All(double.IsFinite));

        var monotone = Sample.FromRows([.. data.Column(0).Select(x => new[] { x, Math.Exp(x) })]);
        var model = Resolve($"copula(family={family}, margins=ranks)", 2);
        Assert.Throws<FitException>(() => model.Fit(monotone));
        Assert.Contains("in its ranks it is", Assert.Throws<InputException>(() => model.CheckData(monotone)).Message);
    }

    [Theory]
    [InlineData(0.01, 1)]
    [InlineData(0.5, 200)]
    [InlineData(0.9, 4)]
    public void No_given_df_fits_a_t_copula_better_than_the_estimated_one(double tau, double df) =>
        Assert.All(Enumerable.Range(0, 15), seed =>
        {
            var data = Draw($"copula(family=t, tau={tau}, df={df}, margins=ranks)", 150, 2, seed);
            double Likelihood(string given)
            {
                var model = Resolve($"copula(family=t, {given} margins=ranks)", 2);
                return model.LikelihoodOf(data, model.Fit(data))!.Log;
            }

            Assert.InRange(Likelihood("") - new[] { 1, 4, 20, 200 }.Max(other => Likelihood($"df={other},")), -1e-6, 1e3);
        });

    [Fact]
    public void Tied_values_share_their_mid_rank() => Assert.Equal(
        [0.7, 0.2, 0.2, 0.6, 0.7, 0.6, 0.4, 0.6],
        PseudoObservations.Of(Sample.FromRows([[5, 0], [-1, 2], [5, 2], [3, 2]])).Values.ToArray());

    [Fact]
    public void The_t_law_keeps_its_digits_from_the_centre_to_the_far_tails() => Assert.All([0.1, 1, 3.7, 200, 1e6], df =>
    {
        var law = new StudentLaw(df);
        double[] scores = [-60, -9, -3.3, -1, -1e-9, 0, 0.01, 2, 5.9, 37];
        AssertClose(scores, [.. scores.Select(score => NormalLaw.Quantile(law.TailsAt(law.AngleAtScore(score))))], 1e-10, 1e-9);
        Assert.Equal(StudentT.PDFLn(0, 1, df, 0), StudentLaw.LogPeakDensity(df, 1), 1e-8);
    });
}
