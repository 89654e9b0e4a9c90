using OtGof.Studies;
using Xunit.Abstractions;

namespace OtGof.Tests.Studies;

/// <summary>A study stops on what it has seen so far, which could spoil its intervals. Each test prints the coverage it finds.</summary>
public class GrowthCoverageTests(ITestOutputHelper output)
{
    // The powers run from 0.05 to 0.998, and the first two tests seldom disagree.
    [Theory]
    [InlineData("", 1000)]
    [InlineData("calibration = \"exact\"", 300)]
    [InlineData("calibration = \"warp-speed\"", 300)]
    public void Stopped_rates_and_their_differences_are_covered_95_times_in_100(string calibration, int seeds)
    {
        var runs = Enumerable.Range(1, seeds).Select(seed => KnownPowers.Run($$"""
            seed = {{seed}}
            precision = 0.03
            p = 2
            n = 1
            vary.shift = [0, 1.6, 3.2]
            data.shifted = "normal(mean={shift}, cov=1)"
            [[tests]]
            test = ["z", "z-near", "z-both"]
            {{calibration}}
            """));
        List<(Cell Cell, bool Covers)> rates = [];
        List<((Cell, Cell) Pair, bool Covers)> differences = [];
        foreach (var results in runs)
        {
            rates.AddRange(results.Rows.Select(row => (row.Cell, Holds(row.Lower, row.Upper, KnownPowers.Of(row.Cell)))));
            differences.AddRange(
                from pair in results.Contest.Pairs()
                let truth = KnownPowers.Of(pair.First) - KnownPowers.Of(pair.Second)
                select ((pair.First, pair.Second), Holds(pair.Difference.Lower, pair.Difference.Upper, truth)));
        }

        AssertCoverage("rates", rates, seeds);
        AssertCoverage("differences", differences, seeds);
    }

    // R's power.t.test(delta = 0.35, power = 0.8, type = "one.sample", strict = TRUE) gives n = 66.02.
    [Theory]
    [InlineData("n = 20", "")]
    [InlineData("n = 300\nprecision = 0.03", "")]
    [InlineData("n = 20\nnull_replicates = 1000", "calibration = \"exact\"")]
    public void A_sample_size_is_covered_95_times_in_100_and_known_to_five_per_cent(string keys, string calibration)
    {
        const int Seeds = 150, Truth = 67;
        var sizes = Enumerable.Range(1, Seeds).Select(seed => KnownPowers.Run($"""
            seed = {seed}
            power = 0.8
            p = 1
            {keys}
            data.shifted = "normal(mean=0.35, cov=1)"
            [[tests]]
            test = "student"
            {calibration}
            """).SampleSizes.Single()).ToList();

        AssertCoverage("sample sizes", sizes.ConvertAll(size => (size.Cell, Holds(size.Lower, size.Upper, Truth))), Seeds);
        Assert.All(sizes, size => Assert.InRange(size.Upper!.Value, size.N!.Value, (size.Lower!.Value * 1.05 * 1.05) + 1));
    }

    private static bool Holds(double? lower, double? upper, double truth) => lower <= truth && truth <= upper;

    // No case may fall short. Few events make an interval cautious, so only the mean is bounded from above too.
    private void AssertCoverage<T>(string what, List<(T Case, bool Covers)> trials, int seeds)
    {
        double tolerance = 4 * Math.Sqrt(0.95 * 0.05 / seeds);
        double[] shares = [.. trials.GroupBy(trial => trial.Case).Select(same => same.Average(trial => trial.Covers ? 1.0 : 0))];
        output.WriteLine($"{what}: {shares.Average():P1} on average, from {shares.Min():P1} to {shares.Max():P1}");

        Assert.All(shares, share => Assert.InRange(share, 0.95 - tolerance, 1));
        Assert.Equal(0.95, shares.Average(), tolerance);
    }
}
