using System.Globalization;
using OtGof.Randomness;
using OtGof.Tables;
using OtGof.Tables.Diagnostics;
using static OtGof.Tests.Tables.Reading;

namespace OtGof.Tests.Tables;

public class WarningTests
{
    private static readonly string[] AllTests =
        ["ot", "mardia-skewness", "mardia-kurtosis", "henze-zirkler", "royston", "doornik-hansen", "energy-normality"];

    [Theory]
    [InlineData("autocorrelated.csv", "sorted or not independent")]
    [InlineData("detection-floor.csv", "20 rows at 0.4333822591, the minimum of v0")]
    public void A_fault_of_the_sample_draws_its_own_warning_only(string name, string warning) =>
        Assert.Contains(warning, Assert.Single(SampleWarnings.Of(Reported(name).Data().Sample, AllTests)));

    [Theory]
    [InlineData("data/iris.csv", "1,2,3,4")]
    [InlineData("data/caschools.csv", "expenditure,income")]
    public void Rows_in_long_groups_are_not_called_dependent(string path, string columns) =>
        Assert.Null(SerialDependence.Warning(TableReader.Read(Repository.PathOf(path), new()).Data(columns).Sample));

    [Fact]
    public void Repeated_measurements_are_called_dependent_and_sorted_rows_are_not()
    {
        var random = RandomStream.FromSeed(1);
        double[] Measure(double subject) => Draw(2, () => subject + (random.NextNormal() / 2));
        double[][] rows = [.. Draw(100, random.NextNormal).SelectMany(subject => Enumerable.Repeat(subject, 3).Select(Measure))];

        Assert.Contains("not independent", SerialDependence.Warning(Sample.FromRows(rows)));
        Assert.Null(SerialDependence.Warning(Sample.FromRows([.. rows.OrderBy(row => row[0])])));
    }

    [Fact]
    public void Fine_rounding_draws_none() => Assert.Empty(SampleWarnings.Of(Reported("fine-rounding.csv").Data().Sample, AllTests));

    // At n = 300 and these steps, benchmarks/ties finds a level of at least 40 % for the tests named, and under 9 % for the others.
    [Theory]
    [InlineData(0.2, 2, "royston")]
    [InlineData(0.2, 1, "royston or energy-normality")]
    [InlineData(0.4, 2, "royston or energy-normality")]
    [InlineData(1.1, 2, "ot, henze-zirkler, royston or energy-normality")]
    public void Ties_draw_a_warning_for_the_tests_whose_level_they_move(double step, int p, string tests)
    {
        var random = RandomStream.FromSeed(1);
        var data = Sample.FromRows([.. Enumerable.Range(0, 300).Select(_ => Draw(p, () => step * Math.Round(random.NextNormal() / step)))]);

        Assert.Matches($"many ties.* by {tests} may.*otgof check", Assert.Single(SampleWarnings.Of(data, AllTests)));
        Assert.Empty(SampleWarnings.Of(data, []));
    }

    [Theory]
    [InlineData("a,1.5,2\nb,2.5,7\nc,4,3\nd,8,1\nMax,3,9\n", null)]
    [InlineData("NY,1.5,2\nSD,2.5,7\nTX,4,3\nUT,8,1\nVT,3,9\n", null)]
    [InlineData("a,1.5,2\nb,2.5,7\nc,4,3\nd,8,1\nMin,1.5,1\nMax,8,7\n", "Rows 5 (Min), 6 (Max) .* --rows 1:4")]
    [InlineData("Total,16,13\na,1.5,2\nb,2.5,7\nc,4,3\nd,8,1\n", "Row 1 (Total) .* --rows 2:5")]
    [InlineData("a,1.5,2\nb,2.5,7\nNorth total,4,9\nc,4,3\nd,8,1\n", "Row 3 (North total) .* remove it")]
    [InlineData("a,1.5,2\nb,2.5,7\nc,4,3\nd,8,1\ne,3,9\nf,1,3\n,3.333,4.167\n,2.523,3.125\n", "Rows 7, 8 .* --rows 1:6")]
    public void Summary_rows_are_named(string rows, string? pattern)
    {
        var warnings = TableOf("site,x,y\n" + rows).Data().Warnings;

        Assert.Equal(pattern is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Matches(pattern!.Replace("(", "\\(").Replace(")", "\\)"), warning));
    }

    [Theory]
    [InlineData("x,y\n31,1.5\n9999,2\n45,4\n28,3\n52,7\n", "9999", new[] { 2 })]
    [InlineData("x,y\n31000,1.5\n-999.0,2\n145000,4\n800,3\n52000,7\n", "-999", new[] { 2 })]
    [InlineData("age,kg\n31,99\n45,70\n99,85\n28,104\n40,66\n", "'age=99'", new[] { 3 })]
    [InlineData("x;y\n31,5;1\n45,5;2\n9.999;4\n28;3\n52;7\n", "9999", new[] { 3 })]
    public void The_advice_on_a_likely_code_leaves_out_just_its_rows(string text, string code, int[] rows)
    {
        Assert.EndsWith($"add --missing {code}.", Assert.Single(TableOf(text).Data().Warnings));

        var data = TableOf(text, new() { Missing = new(code.Trim('\'')) }).Data();

        Assert.Equal(rows, data.OmittedRows);
        Assert.Empty(data.Warnings);
    }

    [Fact]
    public void Fewer_than_one_clean_file_in_a_hundred_draws_a_warning()
    {
        const int Files = 3000;
        var random = RandomStream.FromSeed(1);
        T Any<T>(params T[] choices) => choices[random.NextIndex(choices.Length)];
        var warned = new List<string>();
        for (int i = 0; i < Files; i++)
        {
            var law = Any<Func<double>>(
                random.NextNormal,
                () => Math.Exp(random.NextNormal()),
                () => random.NextNormal() / random.NextNormal(),
                () => random.NextIndex(1 << 30) / (double)(1 << 28));
            var (scale, digits) = Any((1, 15), (1, 3), (10, 1), (10, 2), (100, 0));
            int p = Any(1, 2, 3, 8);
            string Written(double x) => Math.Round(scale * x, digits).ToString(CultureInfo.InvariantCulture);
            string Row(int _) => string.Join(',', Draw(p, law).Select(Written));
            string header = Any("", string.Join(',', Enumerable.Range(1, p).Select(j => $"v{j}")) + "\n");

            var data = TableOf(header + string.Join('\n', Enumerable.Range(0, Any(10, 20, 50, 200)).Select(Row))).Data();

            warned.AddRange(data.Warnings.Concat(SampleWarnings.Of(data.Sample, AllTests)).Take(1));
        }

        Assert.True(100 * warned.Count < Files, $"{warned.Count} files:\n{string.Join('\n', warned)}");
    }

    private static double[] Draw(int p, Func<double> law) => [.. Enumerable.Range(0, p).Select(_ => law())];
}
