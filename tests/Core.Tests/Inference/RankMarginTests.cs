using OtGof.Inference;
using OtGof.Tests.Models;

namespace OtGof.Tests.Inference;

public class RankMarginTests
{
    private const string Clayton = "copula(family=clayton, theta=2, margins=ranks)";

    public static TheoryData<string> Tests => ["ot", "omnibus", "copula-sn"];

    [Theory]
    [MemberData(nameof(Tests))]
    public void No_increasing_map_of_a_column_changes_the_result(string test) =>
        Assert.All([Clayton, "copula(family=t, df=4, margins=ranks)", "copula(family=independence, margins=ranks)"], model =>
        {
            var data = ReferenceValues.Data("iris.csv rows 51:100");
            var options = new TestOptions { Test = test, M = 100, Bootstrap = 19, Threads = 1 };
            var plain = GoodnessOfFit.Test(data, model, options);
            var mapped = GoodnessOfFit.Test(data.Map((x, j) => j == 0 ? Math.Exp(20 * x) : -1 / x), model, options);
            Assert.Equal((plain.Statistic, plain.PValue, plain.CriticalValue), (mapped.Statistic, mapped.PValue, mapped.CriticalValue));
        });

    // With 19 null replicates, a p-value of at most 0.25 has exactly that probability under a given copula.
    [Theory]
    [InlineData("ot", ReferenceKind.Random, false)]
    [InlineData("ot", ReferenceKind.Grid, true)]
    [InlineData("copula-sn", ReferenceKind.Grid, true)]
    public void A_given_copula_has_its_level_also_with_ties(string test, ReferenceKind reference, bool rounded) =>
        MonteCarlo.AssertProbability(0.25, 200, seed =>
        {
            var data = Fixture.Draw("copula(family=clayton, theta=2, margins=normal(mean=0, sd=1))", 30, 2, seed);
            var options = new TestOptions { Test = test, Reference = reference, M = 30, Bootstrap = 19, Seed = seed, Threads = 1 };
            return GoodnessOfFit.Test(rounded ? data.Map((x, _) => Math.Round(x)) : data, Clayton, options).PValue <= 0.25;
        });

    [Fact]
    public void The_asymptotic_calibration_is_refused()
    {
        var options = new TestOptions { Calibration = Calibration.Asymptotic, Reference = ReferenceKind.Random };
        var error = Assert.Throws<InputException>(() => GoodnessOfFit.Test(Fixture.Draw(Clayton, 30, 2), Clayton, options));
        Assert.Contains("margins=ranks", error.Message);
    }

    [Theory]
    [InlineData(Clayton, 1e-12)]
    [InlineData("mixture(weights=[1], components=[" + Clayton + "])", 0.02)]
    public void Sn_follows_its_definition_in_closed_form_and_from_a_reference(string model, double tolerance)
    {
        var data = ReferenceValues.Data("iris.csv rows 1:15, first three columns");
        var rows = Enumerable.Range(0, data.Rows);
        double Rank(int i, int j) => (rows.Count(k => data[k, j] < data[i, j]) + rows.Count(k => data[k, j] <= data[i, j]) + 1) / 32.0;
        double[][] u = [.. rows.Select(i => new[] { Rank(i, 0), Rank(i, 1), Rank(i, 2) })];
        double Empirical(double[] at) => u.Count(row => row.Zip(at).All(pair => pair.First <= pair.Second)) / 15.0;
        double expected = u.Sum(at => Math.Pow(Empirical(at) - Math.Pow(at.Sum(x => Math.Pow(x, -2)) - 2, -0.5), 2));

        var result = GoodnessOfFit.Test(data, model, new() { Test = "copula-sn", M = 5001, Bootstrap = 1, Threads = 1 });
        ReferenceValues.AssertClose(expected, result.Statistic, tolerance);
    }

    [Fact]
    public void A_result_warns_of_an_estimate_at_its_bound()
    {
        var result = GoodnessOfFit.Test(Fixture.Draw("t(df=0.5, location=0, scale=1)", 100, 1), "t", new() { Bootstrap = 19, M = 100 });
        Assert.Contains("df is held at its lower bound, 1", Assert.Single(result.Warnings));
    }
}
