using OtGof.Tests;
using static OtGof.EndToEnd.Tests.InProcess;

namespace OtGof.EndToEnd.Tests.DataSets;

public class ModelChoiceTests
{
    private const string Clayton = "copula(family=clayton, margins=ranks)", Normal = "copula(family=normal, margins=ranks)";

    // The log-likelihoods are mclust's and SciPy's, from the fixtures of Core.Tests.
    [Fact]
    public async Task Json_gives_each_models_likelihood_and_its_kind()
    {
        var results = await JsonAsync(Check("normal-mixture(k=2)", Normal, "uniform(min=0, max=9)"));
        Assert.Equal(["11", "1", ""], results.Select(result => result.Text("freeParameters")));
        Assert.Equal(["full", "pseudo", ""], results.Select(result => result.Text("likelihood")));
        Assert.Equal(-1664.4324, results[0].Number("logLikelihood"), 1e-3);
        Assert.Equal(2 - (2 * 7.1802), results[1].Number("aic"), 1e-3);
    }

    [Fact]
    public async Task The_table_shows_only_likelihoods_that_can_be_compared()
    {
        Assert.DoesNotContain("AIC", (await RunAsync(Check("normal", Normal))).Output);

        string ranks = (await RunAsync(Check("normal", Normal, Clayton))).Output;
        Assert.Matches(@"(?m)^normal( +[\d.]+){4} +rejected", ranks);
        Assert.Matches(@"family=normal.* 1 +7\.2 +-12\.4 ", ranks);

        string both = (await RunAsync(Check("normal", "normal-mixture(k=2)", Normal, Clayton))).Output;
        Assert.Matches(@"k=2.* 11 +-1664\.4 +3350\.9 ", both);
        Assert.Matches(@"family=normal.* 1 +7\.2\* +-12\.4\* ", both);
    }

    private static string[] Check(params string[] models) =>
    [
        "check", Repository.PathOf("data/caschools.csv"), "--columns", "expenditure,income", "--m", "100", "--bootstrap", "19",
        .. models.SelectMany(model => new[] { "--model", model }),
    ];
}
