using System.Text.Json;
using OtGof.Grids;
using OtGof.Inference;
using OtGof.Randomness;
using OtGof.Statistics;
using OtGof.Tests.Models;

namespace OtGof.Tests.Inference;

public class GoodnessOfFitTests
{
    private const string Standard = "normal(mean=0, cov=1)";
    private static readonly TestOptions Quick = new() { M = 40, Bootstrap = 39, Threads = 1 };

    [Fact]
    public void Normality_statistics_match_references() => Assert.All(ReferenceValues.Entries("normality_grid_reference"), entry =>
    {
        var options = new TestOptions
        {
            M = entry.GetProperty("m").GetInt32(),
            Grid = Spelling.Parse<GridKind>(entry.GetProperty("grid").GetString()!, "grid"),
            Kernel = Spelling.Parse<KernelKind>(entry.GetProperty("kernel").GetString()!, "kernel"),
            A = entry.GetProperty("a").Deserialize<double?>(),
            Gamma = entry.GetProperty("gamma").GetDouble(),
            Standardize = entry.GetProperty("standardize").GetBoolean(),
            Bootstrap = 1,
        };

        var result = GoodnessOfFit.Test(ReferenceValues.Data(entry.GetProperty("data").GetString()!), "normal", options);

        ReferenceValues.AssertClose(entry.GetProperty("statistic").GetDouble(), result.Statistic, 1e-9);
    });

    // At α = 0.2 a wrong calibration shows in far fewer trials than at 0.05.
    [Theory]
    [InlineData(Standard, null, 1, false, false)]
    [InlineData(Standard, null, 1, true, false)]
    [InlineData(Standard, null, 1, false, true)]
    [InlineData(Standard, ReferenceKind.Grid, 1, false, false)]
    [InlineData(Standard, null, 3, false, false)]
    [InlineData("normal", null, 1, false, false)]
    public void Exact_tests_hold_their_level(string model, ReferenceKind? reference, int repeats, bool auto, bool earlyStop)
    {
        var options = Quick with { M = 12, Alpha = 0.2, Reference = reference, Repeats = repeats, AutoA = auto, EarlyStop = earlyStop };

        MonteCarlo.AssertProbability(
            0.2, 600, trial => GoodnessOfFit.Test(Fixture.Draw(Standard, 12, 2, trial), model, options with { Seed = trial }).Rejects);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Two_samples_of_coin_flips_hold_the_level(int p) => MonteCarlo.AssertProbability(0.2, 600, trial =>
    {
        var random = RandomStream.FromSeed(trial);
        Sample Flips(int n) => Sample.FromRows([.. new int[n].Select(_ => new int[p].Select(_ => (double)random.NextIndex(2)).ToArray())]);
        return GoodnessOfFit.Compare(Flips(20), Flips(30), Quick with { Alpha = 0.2, Seed = trial }).Rejects;
    });

    [Fact]
    public void Samples_far_apart_get_the_smallest_p_value_and_a_witness_that_parts_them()
    {
        var result = GoodnessOfFit.Compare(Fixture.Draw(Standard, 40, 2, 1), Fixture.Draw("normal(mean=5, cov=1)", 30, 2, 2), Quick);

        Assert.Equal(1 / 40.0, result.PValue);
        double[] witness = result.Diagnostics!.Value.Witness;
        Assert.Equal(result.Statistic, (witness[..40].Average() - witness[40..].Average()) * 40 * 30 / 70, 1e-10);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_result_does_not_depend_on_the_threads(bool earlyStop)
    {
        var data = Fixture.Draw("t(df=5, location=0, scale=1)", 25, 2, 3);
        var options = Quick with { Bootstrap = 199, EarlyStop = earlyStop };

        var (one, many) = (GoodnessOfFit.Test(data, "t(df=5)", options), GoodnessOfFit.Test(data, "t(df=5)", options with { Threads = 5 }));

        Assert.Equal(one.Diagnostics!.Value.NullStatistics, many.Diagnostics!.Value.NullStatistics);
        Assert.Equal(one.PValue, many.PValue);
    }

    [Fact]
    public void Stopping_early_saves_replicates_and_never_changes_the_decision()
    {
        var pairs = Enumerable.Range(0, 60).Select(trial =>
        {
            var (data, options) = (Fixture.Draw("normal(mean=0.4, cov=1)", 20, 2, trial), Quick with { Bootstrap = 400 });
            return (Full: GoodnessOfFit.Test(data, Standard, options),
                Early: GoodnessOfFit.Test(data, Standard, options with { EarlyStop = true }));
        }).ToList();

        Assert.All(pairs, pair => Assert.Equal(pair.Full.Rejects, pair.Early.Rejects));
        Assert.Contains(pairs, pair => pair.Early.Rejects);
        Assert.Contains(pairs, pair => pair.Early.NullReplicates < 100);
    }

    [Fact]
    public void A_tail_too_small_for_a_double_is_a_bound()
    {
        var (first, second) = (Fixture.Draw(Standard, 3000, 1, 1), Fixture.Draw("normal(mean=20, cov=1)", 3000, 1, 2));

        var result = GoodnessOfFit.Compare(first, second, new() { Calibration = Calibration.Asymptotic });

        Assert.Equal((1e-300, true), (result.PValue, result.PValueIsBound));
    }

    [Fact]
    public void Too_few_replicates_give_no_critical_value_and_say_so()
    {
        var result = GoodnessOfFit.Test(Fixture.Draw(Standard, 10, 2, 1), Standard, Quick with { Bootstrap = 18 });

        Assert.Null(result.CriticalValue);
        Assert.Contains("at least 19", Assert.Single(result.Warnings));
    }

    [Theory]
    [InlineData("t", 49, "ot omnibus")]
    [InlineData("t", 50, "omnibus")]
    [InlineData("t(df=3)", 20, "")]
    [InlineData("copula(family=t, margins=ranks)", 100, "ot omnibus")]
    [InlineData("copula(family=t, margins=ranks)", 1000, "omnibus")]
    [InlineData("copula(family=frank, margins=[normal, t])", 100, "ot omnibus")]
    [InlineData("copula(family=t, df=4, margins=t(df=4))", 20, "")]
    [InlineData("copula(family=clayton, margins=ranks)", 49, "omnibus")]
    [InlineData("copula(family=clayton, margins=ranks)", 50, "")]
    [InlineData("copula(family=clayton, tau=0.5, margins=ranks)", 20, "")]
    [InlineData("normal-mixture(k=2)", 100, "omnibus")]
    public void A_test_whose_level_is_low_on_few_rows_draws_a_warning(string model, int n, string expected)
    {
        string[] tests = ["ot", "omnibus", "copula-sn"];
        bool Warns(string test) => GoodnessOfFit.Test(Fixture.Draw(Standard, n, 2, 1), model, Quick with { Test = test })
            .Warnings.Any(text => text.Contains("too seldom"));

        Assert.Equal(expected, string.Join(' ', tests.Where(Warns)));
    }

    [Theory]
    [InlineData(Standard, Calibration.Asymptotic, ReferenceKind.Grid, 1, "one random reference")]
    [InlineData(Standard, Calibration.Asymptotic, null, 2, "one random reference")]
    [InlineData("normal", Calibration.Asymptotic, null, 1, "fully given")]
    [InlineData("t(df=3)", Calibration.Exact, null, 1, "fully given")]
    [InlineData("normal", Calibration.WarpSpeed, null, 1, "studies only")]
    [InlineData("normal", null, ReferenceKind.Grid, 2, "always the same")]
    public void An_invalid_calibration_is_refused(
        string model, Calibration? calibration, ReferenceKind? reference, int repeats, string reason)
    {
        var options = Quick with { Calibration = calibration, Reference = reference, Repeats = repeats };

        var error = Assert.Throws<InputException>(() => GoodnessOfFit.Test(Fixture.Draw(Standard, 10, 2, 1), model, options));

        Assert.Contains(reason, error.Message);
    }
}
