using OtGof.Inference;
using OtGof.Inference.Classical;
using OtGof.Numerics;
using OtGof.Randomness;

namespace OtGof.Tests.Inference.Classical;

public class ClassicalTestsTests
{
    public static TheoryData<string> Names => [.. ClassicalTests.All.Select(test => test.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Matches_the_reference_values(string name)
    {
        var entries = ReferenceValues.Entries("classical").Where(entry => entry.GetProperty("test").GetString() == name).ToList();
        Assert.Equal(4, entries.Count);
        foreach (var entry in entries)
        {
            var (statistic, pValue) = Named(name).Compute(ReferenceValues.Data(entry.GetProperty("data").GetString()!));
            ReferenceValues.AssertClose(entry.GetProperty("statistic").GetDouble(), statistic, 1e-9);
            if (Named(name).SimulateUnder is null)
            {
                ReferenceValues.AssertClose(entry.GetProperty("pValue").GetDouble(), pValue!.Value, 1e-6);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Units_and_offsets_do_not_matter(string name)
    {
        var data = ReferenceValues.Data("caschools.csv rows 1:100");
        double Statistic(Func<double, int, double> change) =>
            Named(name).Compute(Filled(data.Rows, 2, (i, j) => change(data[i, j], j))).Statistic;
        double expected = Statistic((x, _) => x);
        ReferenceValues.AssertClose(expected, Statistic((x, j) => j == 0 ? x * 1e11 : x), 1e-9);
        ReferenceValues.AssertClose(expected, Statistic((x, _) => x * 1e-150), 1e-9);
        ReferenceValues.AssertClose(expected, Statistic((x, _) => x + 1e8), 1e-6);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_size_that_is_not_skipped_gives_a_finite_result(string name)
    {
        var (test, random) = (Named(name), RandomStream.FromSeed(1));
        Func<int, int, double>[] kinds =
            [(_, _) => random.NextNormal(), (i, j) => i == j ? 1 : 0, (i, j) => Math.Pow(i + 1, 1.0 / (j + 1))];
        foreach (var (n, p) in new[] { (3, 1), (4, 1), (4, 2), (5, 2), (8, 1), (11, 3), (12, 3), (2000, 1), (6000, 2) })
        {
            foreach (var kind in test.ReasonToSkip(n, p) is null ? kinds : [])
            {
                var (statistic, pValue) = test.Compute(Filled(n, p, kind));
                Assert.True(double.IsFinite(statistic) && pValue is null or (>= 0 and <= 1), $"n = {n}, p = {p}: {statistic}, {pValue}");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_constant_column_is_named(string name)
    {
        var data = Filled(20, 2, (i, j) => j == 0 ? i : 0.1);
        data.ColumnNames = ["x", "dose"];
        Assert.Contains("'dose' is constant", Assert.Throws<InputException>(() => Named(name).Compute(data)).Message);
    }

    [Theory]
    [InlineData("royston", 2001, 2, "4 to 2000 rows")]
    [InlineData("royston", 3, 1, "4 to 2000 rows")]
    [InlineData("doornik-hansen", 7, 2, "at least 8 rows")]
    [InlineData("mardia-skewness", 5, 4, "at least 6 rows")]
    [InlineData("henze-zirkler", 500, 150, "lost in rounding")]
    public void A_test_that_does_not_apply_says_why(string name, int n, int p, string reason) =>
        Assert.Contains(reason, Named(name).ReasonToSkip(n, p));

    // From R's shapiro.test on the first n incomes. The sizes straddle each change of formula.
    [Theory]
    [InlineData(4, 0.673877661107489, 0.00551820376506772)]
    [InlineData(5, 0.595636331741852, 0.000547530411254842)]
    [InlineData(6, 0.584051739084928, 0.000293099258374854)]
    [InlineData(11, 0.64743824786013, 9.99984998110205e-05)]
    [InlineData(12, 0.639446815589852, 0.000233530868773827)]
    [InlineData(420, 0.802010552542853, 2.7215593872693e-22)]
    public void Shapiro_Wilk_agrees_with_R(int n, double w, double pValue)
    {
        var sorted = Residuals.Marginal(ReferenceValues.Data($"caschools.csv rows 1:{n}")).Column(1);
        sorted.Sort();
        var shapiro = ShapiroWilk.ForSize(n);
        ReferenceValues.AssertClose(w, shapiro.Wilk(sorted), 1e-9);
        ReferenceValues.AssertClose(pValue, NormalLaw.UpperTail(shapiro.Score(w)), 1e-6);
    }

    // From mpmath, by the closed form of E|y − Z| in one dimension. The outlier lies 55 standard deviations out.
    [Fact]
    public void The_energy_statistic_holds_for_a_far_outlier() => ReferenceValues.AssertClose(
        1401.2385978735017, Named("energy-normality").Compute(Filled(3000, 1, (i, _) => i == 0 ? 1e6 : Math.Sin(i + 1))).Statistic, 1e-9);

    [Fact]
    public void Skewness_in_many_columns_follows_its_definition()
    {
        const int N = 25, P = 12;
        var random = RandomStream.FromSeed(2);
        var data = Filled(N, P, (_, _) => random.NextGamma(2));
        var x = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.Dense(N, P, (i, j) => data[i, j]);
        var means = x.ColumnSums() / N;
        x.MapIndexedInplace((_, j, value) => value - means[j]);
        double cubes = (x * (x.TransposeThisAndMultiply(x) / N).Inverse() * x.Transpose()).Enumerate().Sum(d => d * d * d);
        ReferenceValues.AssertClose(cubes / (6 * N), Named("mardia-skewness").Compute(data).Statistic, 1e-9);
    }

    private static IRivalTest Named(string name) => ClassicalTests.All.Single(test => test.Name == name);

    private static Sample Filled(int n, int p, Func<int, int, double> value) =>
        Sample.FromRows([.. Enumerable.Range(0, n).Select(i => Enumerable.Range(0, p).Select(j => value(i, j)).ToArray())]);
}
