using CsCheck;
using OtGof.Inference;
using OtGof.Inference.NullLaws;
using OtGof.Inference.Omnibus;
using OtGof.Numerics;

namespace OtGof.Tests.Inference.Omnibus;

public class OmnibusPartsTests
{
    private static readonly TestOptions Once = new() { Bootstrap = 1, Threads = 1 };

    // Computed independently in NumPy.
    [Theory]
    [InlineData("51:100", "101:150", 2.975640886, 0.01307352516, 0.326461557, 0.9171903483, 9.749578444, -2.24650974, 0.2204170005)]
    [InlineData("1:30", "51:150", 4.685534968, 4.533079414, 0.6183540395, 6.781244915, 16.81891018, -4.258882922, 0.3475921506)]
    [InlineData("1:50", null, 0.0003040979668, 0.004402646123, 0.3229461988, 0.0002793895908, 2.610672484, 2.212243528, 0.01570375946)]
    public void The_parts_on_iris_are_the_reference_values(string rows, string? otherRows, params double[] expected)
    {
        var data = ReferenceValues.Data($"iris.csv rows {rows}");
        var result = otherRows is null
            ? GoodnessOfFit.Check(data, "normal", Once)
            : GoodnessOfFit.CheckTwoSamples(data, ReferenceValues.Data($"iris.csv rows {otherRows}"), Once);

        string[] names = ["location", "spread", "shape", "correlation", "skewness", "heavy-tails", "light-tails", "joint"];
        Assert.Equal(names, result.Parts.Select(part => part.Name));
        double[] all = [.. expected[..6], -expected[5], expected[6]];
        Assert.All(all.Zip(result.Parts), pair => ReferenceValues.AssertClose(pair.First, pair.Second.Statistic, 5e-7));
    }

    // The second size takes the form in inner products.
    [Theory]
    [InlineData(3)]
    [InlineData(12)]
    public void Skewness_is_the_sum_over_all_triples_of_columns(int p)
    {
        var scores = Pool(Planted.Draw(15, p, 1, (row, _) => row[0] *= row[1]), Planted.Draw(22, p, 2));
        double[][] v = scores.V;
        double Hermite(int i, int j, int k, int row) =>
            (v[i][row] * v[j][row] * v[k][row]) - (j == k ? v[i][row] : 0) - (i == k ? v[j][row] : 0) - (i == j ? v[k][row] : 0);
        double Difference(int i, int j, int k) => scores.Weights.Select((weight, row) => weight * Hermite(i, j, k, row)).Sum();
        double expected = Enumerable.Range(0, p * p * p).Sum(t => Math.Pow(Difference(t % p, t / p % p, t / (p * p)), 2));

        var actual = new double[1];
        new Parts(scores).Compute([Part.Skewness], actual, default);

        ReferenceValues.AssertClose(expected, actual[0], 1e-10);
    }

    // Each of the 256 frequencies gives about the whole times a χ²₁ or less, so the relative error is at most √(2/256).
    [Fact]
    public void Fourier_features_estimate_the_kernel_sum()
    {
        var scores = Pool(Planted.Draw(301, 2, 1, (row, _) => row[0] += 1), Planted.Draw(400, 2, 2));

        double exact = new JointKernel(701, 2).Of(scores.V, scores.Weights, default);
        double features = new JointKernel(701, 2, maxExactRows: 0).Of(scores.V, scores.Weights, default);

        Assert.NotEqual(exact, features);
        ReferenceValues.AssertClose(exact, features, 3 * Math.Sqrt(2.0 / 256));
    }

    [Fact]
    public void The_p_value_is_that_of_pooling_all_rows() => Gen.Int[0, 30].Array[3].Array[2, 60].ForAll(200, pool =>
    {
        double[][] rows = Array.ConvertAll(pool, row => Array.ConvertAll(row, value => (double)value));
        double Total(double[] row) => row.Select((value, part) => (double)rows.Length / rows.Count(other => other[part] >= value)).Sum();

        var verdict = new Criterion(Combination.ReciprocalPValues, [0, 1, 2]).NullOf(rows[1..]).Judge(rows[0]);

        Assert.Equal(Total(rows[0]), verdict.Statistic, 9);
        Assert.Equal((double)rows.Count(row => Total(row) >= Total(rows[0]) - 1e-9) / rows.Length, verdict.PValue, 12);
    });

    [Fact]
    public void Radix_sort_agrees_with_sorting_by_comparisons()
    {
        double[] scales = [1e-300, 1e-12, 1, 1e300], offsets = [0, 1, -1e9];
        Gen.Select(Gen.Int[-400, 400].Array[0, 300], Gen.Int[0, 3], Gen.Int[0, 2]).ForAll(200, drawn =>
        {
            var (steps, scale, offset) = drawn;
            double[] values = [.. steps.Select((step, i) => (i == 0 ? 0 : offsets[offset]) + (step * scales[scale]))];
            double[] sorted = [.. values];
            var order = new int[values.Length];

            RadixSort.Sort(sorted, order);

            Assert.Equal(values.Order(), sorted);
            Assert.Equal(sorted, order.Select(i => values[i]));
            Assert.Equal(values.Length, order.Distinct().Count());
        });
    }

    [Fact]
    public void The_result_depends_neither_on_the_units_nor_on_the_threads()
    {
        static void Skew(double[] row) => row[1] += 0.3 * row[0] * row[0];
        var options = new TestOptions { Bootstrap = 99, M = 200, Threads = 1 };
        var rescaled = Planted.Draw(40, 3, 1, (row, _) =>
        {
            Skew(row);
            row[2] = 1e8 + (1e6 * row[2]);
        });

        var one = GoodnessOfFit.Check(Planted.Draw(40, 3, 1, (row, _) => Skew(row)), "normal", options);
        var other = GoodnessOfFit.Check(rescaled, "normal", options with { Threads = 3 });

        Assert.Equal(one.Parts.Select(part => part.PValue), other.Parts.Select(part => part.PValue));
        Assert.Equal(one.PValue, other.PValue);
    }

    private static PooledScores Pool(Sample first, Sample second)
    {
        var scores = new PooledScores(new(first.Rows, second.Rows), first.Dimension);
        scores.Set(first, second, separately: false);
        return scores;
    }
}
