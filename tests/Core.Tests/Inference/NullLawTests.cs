using CsCheck;
using OtGof.Inference.NullLaws;

namespace OtGof.Tests.Inference;

public class NullLawTests
{
    [Fact]
    public void The_p_value_counts_the_observed_replicate_and_near_ties()
    {
        var law = SimulatedNull.Of(Combination.LargeValue, [[1, 2, 3, 4]]);

        Assert.Equal(0.2, law.Judge([5]).PValue);
        Assert.Equal(0.6, law.Judge([3 + 1e-13]).PValue);
        Assert.Equal(0.4, law.Judge([3 + 1e-10]).PValue);
        Assert.Equal(1, law.Judge([0]).PValue);
    }

    [Theory]
    [InlineData(0.05, 18, null)]
    [InlineData(0.05, 19, 19.0)]
    [InlineData(0.05, 999, 950.0)]
    [InlineData(0.05, 1000, 951.0)]
    [InlineData(0.29, 99, 71.0)] // 0.29 × 100 rounds to just below 29.
    public void The_critical_value_is_the_order_statistic_that_the_p_value_implies(double alpha, int count, double? expected) =>
        Assert.Equal(expected, new OrderedValues([.. Enumerable.Range(1, count).Select(i => (double)i)]).CriticalValue(alpha));

    [Fact]
    public void Auto_equals_pooling_by_brute_force_also_under_ties() =>
        Gen.Int[2, 60].SelectMany(levels => Gen.Int[1, levels].Select(x => (double)x).Array[3].Array[2, 50]).ForAll(
            500, pool =>
            {
                int[][] ranks = Array.ConvertAll(pool, row => row.Select((value, a) => pool.Count(other => other[a] >= value)).ToArray());
                var evidence = Array.ConvertAll(ranks, row => (row.Min(), row.Sum()));
                var law = new Criterion(Combination.SmallestPValue, [0, 1, 2]).NullOf(pool[1..]);

                var verdict = law.Judge(pool[0]);

                Assert.Equal((double)evidence.Count(other => other.CompareTo(evidence[0]) <= 0) / pool.Length, verdict.PValue);
                Assert.Equal(-Math.Log((double)ranks[0].Min() / pool.Length), verdict.Statistic, 1e-12);
            });

    [Theory]
    [InlineData(1e-6)]
    [InlineData(0.5)]
    [InlineData(8)]
    [InlineData(30)]
    [InlineData(3000)]
    public void The_limit_law_keeps_its_relative_accuracy_in_the_tail(double x)
    {
        // 3χ²₂ + χ²₂ is the sum of exponentials with means 6 and 2.
        double expected = (1.5 * Math.Exp(-x / 6)) - (0.5 * Math.Exp(-x / 2));

        ReferenceValues.AssertClose(expected, new AsymptoticNull([3, 3, 1, 1, 8, 20]).PValue(x), 1e-9);
    }

    [Theory]
    [InlineData(1, 0.05, 3.841458820694124)]
    [InlineData(100, 0.05, 124.34211340400407)]
    [InlineData(100, 0.95, 77.92946516501726)]
    public void Equal_eigenvalues_give_chi_square_quantiles(int degrees, double alpha, double quantile) =>
        ReferenceValues.AssertClose(quantile, new AsymptoticNull([1, degrees, degrees]).CriticalValue(alpha), 1e-9);
}
