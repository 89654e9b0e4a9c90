using CsCheck;
using OtGof.Inference;
using OtGof.Studies;

namespace OtGof.Tests.Studies;

public class StudyTests
{
    private const string Small = """
        replicates = 40
        null_replicates = 99
        bootstrap = 19
        alpha = 0.05
        p = 2
        n = [10]
        [data]
        heavy = "t(df=3, location=0, scale=1)"
        [[tests]]
        m = 20
        a = [2, 3]
        """;

    [Fact]
    public void Kernels_and_levels_share_one_transport()
    {
        var plan = MonteCarlo.Plan(Small.Replace("0.05", "[0.05, 0.1]") + "\n[[tests]]\nm = 20\nkernel = \"energy\"");

        Assert.Equal(6, plan.Cells.Count);
        Assert.Single(plan.Conditions);
    }

    [Theory]
    [InlineData("[10]", "[30, 10]")]
    [InlineData("0.05", "0.1")]
    [InlineData("[2, 3]", "[3, 2.0]")]
    [InlineData("replicates = 40", "replicates = 90")]
    [InlineData("heavy = \"t(df=3, location=0, scale=1)\"", "box = \"uniform(min=0, max=1)\"\nrenamed = \"t(scale=1,df=3.0,location=0)\"")]
    public void An_edited_study_keeps_its_stored_replicates(string before, string after) => Assert.Contains(
        MonteCarlo.Plan(Small).Conditions.Single().Id,
        MonteCarlo.Plan(Small.Replace(before, after)).Conditions.Select(condition => condition.Id));

    [Theory]
    [InlineData("calibration = \"warp-speed\"")]
    [InlineData("calibration = \"bootstrap\"")]
    [InlineData("null = \"normal(mean=0, cov=1)\"")]
    public void A_replicate_does_not_depend_on_its_shard_or_on_earlier_work(string setting)
    {
        var whole = MonteCarlo.Run(setting + "\n" + Small);
        var simulator = new Simulator(Catalog.BuiltIn);

        foreach (var condition in whole.Plan.Conditions)
        {
            var expected = whole.Store.BlocksOf(condition.Id).Single();
            Assert.Equal(expected.Slice(30, 5).Values, simulator.Run(condition.Definition, 30, 5, default).Values);
            Assert.Equal(expected.Slice(7, 1).Values, simulator.Run(condition.Definition, 7, 1, default).Values);
        }
    }

    [Fact]
    public void Every_test_sees_the_data_that_a_replay_gives()
    {
        var results = MonteCarlo.Run(
            Small + "\ncalibration = [\"warp-speed\", \"exact\", \"bootstrap\"]\n[[tests]]\ntest = \"mardia-kurtosis\"");
        var data = new Simulator(Catalog.BuiltIn).DataOf(results.Plan.Conditions[0].Definition, 5);
        double StatisticIn(int row) => results.ReplicatesOf(row).Single(replicate => replicate.Replicate == 5).Statistic;

        double expected = GoodnessOfFit.Test(data, "normal", new() { M = 20, A = 2, Bootstrap = 1 }).Statistic;
        Assert.All([0, 1, 2], row => Assert.Equal(expected, StatisticIn(row), 1e-12));
        Assert.Equal(GoodnessOfFit.Test(data, options: new() { Test = "mardia-kurtosis" }).Statistic, StatisticIn(6));
    }

    [Fact]
    public void A_failed_fit_is_counted_and_explained_and_the_study_goes_on()
    {
        var results = MonteCarlo.Run("null = \"copula(family=frank, margins=lognormal)\"\n"
            + Small.Replace("t(df=3, location=0, scale=1)", "normal(mean=2, cov=1)").Replace("= 40", "= 80"));
        var (condition, simulator) = (results.Plan.Conditions.Single(), new Simulator(Catalog.BuiltIn));
        int[] negative = [.. Enumerable.Range(0, 80).Where(r => simulator.DataOf(condition.Definition, r).Values.ToArray().Min() <= 0)];

        Assert.NotEmpty(negative);
        Assert.Equal(negative, results.Store.Failures(condition).Select(failure => failure.Replicate));
        Assert.All(results.Store.Failures(condition), failure => Assert.Contains("lognormal", failure.Reason));
        Assert.Equal((80 - negative.Length, negative.Length), (results.Rows[0].Replicates, results.Rows[0].Failures));
        Assert.NotNull(results.Rows[0].Rate);
    }

    [Fact]
    public void A_test_that_does_not_apply_is_skipped_with_its_reason()
    {
        var results = MonteCarlo.Run("""
            replicates = 3
            p = 2
            n = 2500
            data = { "=box, wide" = "uniform(min=0, max=1)" }
            tests = [{ test = ["royston", "mardia-kurtosis"] }]
            """);

        string[] lines = MonteCarlo.Csv(results).Split('\n');
        Assert.StartsWith(
            "data,p,n,test,m,grid,reference,standardize,kernel,a,gamma,calibration,alpha,"
            + "replicates,failures,rate,se,lower,upper,critical,critical_se",
            lines[0]);
        Assert.Matches("royston,+0.05,+.*2,?000", lines[1]);

        // Wilson's lower limit for 3 of 3 is 3/(3 + 1.96²).
        Assert.Equal("\"'=box, wide\",2,2500,mardia-kurtosis,,,,,,,,,0.05,3,0,1,0,0.438503,1,,,,,", lines[2]);
    }

    [Fact]
    public void A_study_with_nothing_stored_is_partial_and_has_no_rates()
    {
        var plan = MonteCarlo.Plan("null = \"normal(mean=0, cov=1)\"\ncalibration = [\"exact\", \"asymptotic\", \"bootstrap\"]\n" + Small);

        var results = StudyResults.Of(plan, ReplicateStore.Empty);

        Assert.True(results.IsPartial);
        Assert.All(results.Rows, row => Assert.Equal((0, null), (row.Replicates, row.Rate)));
    }

    [Fact]
    public void The_store_keeps_the_first_value_of_each_replicate() => Gen.Select(Gen.Int[0, 30], Gen.Int[1, 10]).Array[1, 12].ForAll(
        300, blocks =>
        {
            var store = ReplicateStore.Empty;
            var expected = new SortedDictionary<int, double>();
            foreach (var (arrival, (first, count)) in blocks.Index())
            {
                store = store.Add(new("c", first, count, [.. Enumerable.Repeat((double)arrival, count)], []));
                Enumerable.Range(first, count).ToList().ForEach(replicate => expected.TryAdd(replicate, arrival));
            }

            Assert.Equal(expected.Values, store.BlocksOf("c").SelectMany(block => block.Values));
            Assert.Equal(
                Enumerable.Range(0, 45).Except(expected.Keys),
                store.Missing("c", 0, 45).SelectMany(gap => Enumerable.Range(gap.First, gap.Count)));
        });
}
