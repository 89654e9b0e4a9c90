using OtGof.Studies;
using OtGof.Studies.Growth;

namespace OtGof.Tests.Studies;

public class PrecisionTests
{
    private const string Exact = "calibration = \"exact\"";

    [Theory]
    [InlineData("")]
    [InlineData(Exact)]
    [InlineData("calibration = \"warp-speed\"")]
    public void Every_rate_reaches_the_precision_and_a_sure_one_costs_least(string calibration)
    {
        var rows = KnownPowers.Run(Study("precision = 0.02", "[1.6, 9]", calibration)).Rows;

        Assert.All(rows, row => Assert.InRange(row.Se!.Value, 0, 0.02));
        Assert.All(rows, row => Assert.InRange(row.Upper!.Value - row.Lower!.Value, 0, 2 * 1.96 * 0.02));
        Assert.All(rows, row => Assert.Null(row.Note));
        Assert.InRange(rows[0].Replicates!.Value, 600, 5000);
        Assert.Equal((1, 200), (rows[1].Rate, rows[1].Replicates));
    }

    [Fact]
    public void A_rate_of_zero_goes_on_until_its_interval_is_short()
    {
        var row = KnownPowers.Run(Study("precision = 0.001", "-9")).Rows.Single();

        Assert.Equal((0, 0), (row.Rate, row.Se));
        Assert.InRange(row.Upper!.Value, 0.0015, 1.96 * 0.001);
    }

    [Fact]
    public void A_count_that_is_exactly_enough_is_not_lost_to_rounding()
    {
        var cell = new Cell { P = 1, Test = "z", Alpha = 0.05 };
        var row = new CellResult(cell) { Rate = 0.5, Se = Math.BitIncrement(0.01), EffectiveReplicates = Math.BitDecrement(2500) };

        Assert.True(new PrecisionRule(0.01, 2500).IsMet(row));
        Assert.False(new PrecisionRule(0.01, 2500).IsMet(row with { EffectiveReplicates = 2499 }));
    }

    [Theory]
    [InlineData("1.6", 10_000, 100_000)]
    [InlineData("9", 1000, 1000)]
    public void A_simulated_null_grows_only_if_it_limits_the_precision(string shift, int min, int max)
    {
        var results = KnownPowers.Run(Study("precision = 0.01", shift, Exact));

        Assert.InRange(results.NullStatisticsOf(0)!.Length, min, max);
    }

    [Fact]
    public void A_null_that_is_too_small_for_alpha_grows_until_there_is_a_rate()
    {
        var row = KnownPowers.Run(Study("precision = 0.05\nnull_replicates = 5", "1.6", Exact)).Rows.Single();

        Assert.Equal(KnownPowers.Of(row.Cell), row.Rate!.Value, 4 * 0.05);
    }

    [Fact]
    public void A_cell_that_reaches_the_ceiling_first_says_so()
    {
        var rows = KnownPowers.Run(Study("precision = 0.01\nreplicates = 500", "[1.6, 9]")).Rows;

        Assert.Equal((500, "The ceiling on replicates came before the precision of 0.01."), (rows[0].Replicates, rows[0].Note));
        Assert.Equal((200, null), (rows[1].Replicates, rows[1].Note));
    }

    [Fact]
    public void A_condition_whose_replicates_all_fail_does_not_grow()
    {
        var row = MonteCarlo.Run("""
            precision = 0.01
            null = "copula(family=frank, margins=lognormal)"
            p = 2
            n = 10
            data.negative = "normal(mean=-9, cov=1)"
            """).Rows.Single();

        Assert.Equal((null, 200), (row.Rate, row.Failures));
    }

    [Theory]
    [InlineData("precision = 0.03")]
    [InlineData("precision = 0.03\npower = 0.9")]
    public void Replicates_beyond_a_stop_are_ignored_and_a_tighter_precision_keeps_the_others(string keys)
    {
        string loose = Study(keys, "[0, 0.4]", Exact), tight = loose.Replace("0.03", "0.015");
        var first = KnownPowers.Run(loose);

        var tightened = KnownPowers.Run(tight, first.Store);
        var again = KnownPowers.Run(loose, tightened.Store);

        Assert.Equal(MonteCarlo.Csv(KnownPowers.Run(tight)), MonteCarlo.Csv(tightened));
        Assert.Same(tightened.Store, again.Store);
        Assert.Equal(MonteCarlo.Csv(first), MonteCarlo.Csv(again));
        var listed = first.Plan.Conditions[1];
        Assert.InRange(tightened.Plan.Conditions.Single(one => one.Id == listed.Id).Replicates, listed.Replicates + 1, int.MaxValue);
    }

    [Fact]
    public void A_bookmark_gives_the_round_to_one_who_lacks_the_replicates()
    {
        string study = Study("precision = 0.03\npower = 0.9", "[0.3, 0.4]", Exact);
        var last = KnownPowers.Run(study).Plan;
        var first = MonteCarlo.Plan(last.Source, KnownPowers.Catalog);

        Assert.InRange(last.Conditions.Count, first.Conditions.Count + 1, int.MaxValue);
        Assert.Equal(last.Conditions, first.At(last.Bookmark).Conditions);
        Assert.Equal((1, 0), (first.OpenRound, last.OpenRound));
    }

    private static string Study(string keys, string shifts, string calibration = "") => $$"""
        {{keys}}
        p = 1
        n = 1
        vary.shift = {{shifts}}
        data.shifted = "normal(mean={shift}, cov=1)"
        [[tests]]
        test = "z"
        {{calibration}}
        """;
}
