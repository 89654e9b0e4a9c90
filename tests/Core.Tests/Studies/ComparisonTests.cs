using OtGof.Studies.Comparisons;

namespace OtGof.Tests.Studies;

public class ComparisonTests
{
    // McNemar's (b − c)²/(b + c) against 3.841.
    [Theory]
    [InlineData(3, 0, false)]
    [InlineData(4, 0, true)]
    [InlineData(19, 9, false)]
    [InlineData(9, 20, true)]
    [InlineData(0, 0, false)]
    public void An_interval_misses_zero_just_when_McNemars_test_rejects(int wins, int losses, bool rejects)
    {
        var difference = new Difference(200, wins, losses, Se: 0);

        Assert.Equal(rejects, difference.IsSignificant);
        Assert.Equal(rejects, difference.Lower > 0 || difference.Upper < 0);
    }

    // Without losses the difference is a plain share, whose Wilson limit R's prop.test(wins, 200, correct = FALSE) gives.
    [Theory]
    [InlineData(0, 0.01884533)]
    [InlineData(12, 0.10193169)]
    [InlineData(200, 1)]
    public void A_test_that_never_loses_has_the_upper_limit_of_its_share_of_wins(int wins, double upper)
    {
        Assert.Equal(upper, new Difference(200, wins, 0, Se: 0).Upper, 1e-7);
        Assert.Equal(-upper, new Difference(200, 0, wins, Se: 0).Lower, 1e-7);
    }

    [Fact]
    public void A_difference_is_paired_on_the_replicates_that_both_tests_have()
    {
        var results = KnownPowers.Run("""
            precision = 0.01
            p = 2
            n = 1
            data.shifted = "normal(mean=2.5, cov=1)"
            [[tests]]
            test = ["z", "z-both"]
            """);
        double[] gaps = [.. results.ReplicatesOf(0).Zip(results.ReplicatesOf(1), (first, second) => Rejects(first) - Rejects(second))];
        static double Rejects((int, double, double? PValue) replicate) => replicate.PValue <= 0.05 ? 1 : 0;

        var difference = results.Contest.Pairs().Single().Difference;

        Assert.InRange(results.Rows[0].Replicates!.Value, gaps.Length + 1, int.MaxValue);
        Assert.Equal(gaps.Length, difference.Replicates);
        Assert.Equal(gaps.Average(), difference.Value, 1e-12);
        Assert.Equal(Math.Sqrt(gaps.Average(gap => Math.Pow(gap - gaps.Average(), 2)) / gaps.Length), difference.Se, 1e-12);
    }

    [Fact]
    public void Tests_of_different_nulls_or_data_are_not_compared()
    {
        var results = MonteCarlo.Run("""
            replicates = 20
            null = ["normal", "t(df=5)"]
            alpha = [0.1, 0.2]
            p = 2
            n = [10, 12]
            data.box = "uniform(min=0, max=1)"
            [[tests]]
            test = ["ot", "royston"]
            m = 10
            """);

        Assert.Equal(
            ["normal 10 0.1", "normal 10 0.2", "normal 12 0.1", "normal 12 0.2"],
            results.Contest.Pairs().Select(pair => $"{pair.Second.Null} {pair.Second.N} {pair.Second.Alpha}"));
    }
}
