using System.Xml.Linq;
using OtGof.Inference;
using OtGof.Randomness;
using OtGof.Reports;
using OtGof.Reports.OfDataSets;
using OtGof.Reports.Plotting;
using OtGof.Reports.Text;

namespace OtGof.Tests.Reports;

public class DataSetReportTests
{
    private const string Standard = "normal(mean=0, cov=1)";
    private static readonly TestOptions Quick = new() { Bootstrap = 19, M = 300, Threads = 1 };

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_planted_cluster_is_listed_by_its_row_numbers(int p)
    {
        var data = Draw(200, p, (row, _, z) => row < 60 ? 1 + (0.01 * z) : z);
        data.RowNumbers = [.. Enumerable.Range(1001, 200)];

        var result = GoodnessOfFit.Test(data, Standard, Quick);
        var page = Page(result);

        var cells = page.Descendants("tr").First(row => row.Value.Contains("too dense")).Elements();
        int[] listed = [.. cells.Last().DescendantNodes().OfType<XText>().Last().Value.Split(',').SelectMany(Expand)];

        // The cluster's rim lies below half of the witness's peak. Rows picked blindly would be 30 % planted.
        Assert.InRange(listed.Count(row => row <= 1060), 45, 60);
        Assert.InRange(listed.Count(row => row > 1060), 0, listed.Length / 3);

        // By the definition: the rows at whose ranks the witness exceeds half of its maximum.
        var ranks = result.Diagnostics!.Value.Ranks;
        double Kernel(int i, int j) => Math.Exp(-6.25 * Enumerable.Range(0, p).Sum(k => Math.Pow(ranks[i, k] - ranks[j, k], 2)));
        double MeanTowards(int i, int first, int count) => Enumerable.Range(first, count).Average(j => Kernel(i, j));
        double[] witness = [.. Enumerable.Range(0, 500).Select(i => MeanTowards(i, 0, 200) - MeanTowards(i, 200, 300))];
        Assert.Equal(Enumerable.Range(0, 200).Where(i => witness[i] > witness.Max() / 2).Select(i => 1001 + i), listed);

        // Among as many rows picked blindly, the number of planted ones would be hypergeometric.
        double blind = 0.3 * listed.Length, error = Math.Sqrt(blind * 0.7 * (200 - listed.Length) / 199);
        Assert.InRange(listed.Count(row => row <= 1060), blind + (8 * error), 60);
    }

    [Fact]
    public void A_hole_in_the_data_is_a_thin_region()
    {
        var data = Draw(200, 2, (row, column, z) => column == 0 ? (row % 2 == 0 ? 1.5 : -1.5) + (0.2 * z) : z);

        var view = View(GoodnessOfFit.Test(data, Standard, Quick));

        Assert.False(view.Regions[0].IsDense);
        Assert.InRange(view.Value(view.Regions[0].Members[0], 0), -1, 1);
    }

    [Fact]
    public void Among_many_columns_those_that_misfit_come_first()
    {
        var data = Draw(200, 8, (_, column, z) => column is 2 or 6 ? z + 2 : z);

        Assert.Equal((2, 6), ColumnPairs.Of(View(GoodnessOfFit.Test(data, Standard, Quick)), max: 2)[0]);
    }

    [Fact]
    public void A_large_sample_is_thinned_in_the_picture_and_whole_in_the_table()
    {
        var (first, second) = (Draw(6000, 2, (_, _, z) => z), Draw(2000, 2, (_, _, z) => z + 1));

        var view = View(GoodnessOfFit.Compare(first, second, Quick with { M = null, Bootstrap = 1 }));

        Assert.Equal(2 * PooledView.MaxPointsDrawn, view.Drawn.Length);
        Assert.True(view.Regions.SelectMany(region => region.Members).Count(view.IsData) > PooledView.MaxPointsDrawn);
    }

    [Theory]
    [InlineData(0, 1e-150)]
    [InlineData(0, 1e150)]
    [InlineData(1e8, 1e-3)]
    [InlineData(-5, 0)]
    public void Any_unit_gives_an_axis_with_distinct_labels(double offset, double unit)
    {
        var scale = Scale.Covering("x", offset - (2 * unit), offset + (3 * unit));
        Sample Column(int shift) => Draw(30, 2, (_, column, z) => column == 0 ? offset + (unit * (z + shift)) : z);

        Assert.InRange(scale.Ticks.Select(tick => tick.Label).Distinct().Count(), Math.Max(3, scale.Ticks.Count), 9);
        Assert.All(scale.Ticks, tick => Assert.True(scale.Holds(tick.At)));
        Assert.DoesNotContain("NaN", Page(GoodnessOfFit.Compare(Column(0), Column(1), Quick with { M = null })).ToString());
    }

    [Fact]
    public void Column_names_and_reasons_stay_text()
    {
        const string Name = "=<i>a_{1}^{2}&\"";
        var data = Draw(30, 2, (_, _, z) => z);
        data.ColumnNames = [Name, "\u0001b\u0002\u001b"];

        var result = GoodnessOfFit.Test(data, "normal", Quick);

        var page = Page(new DataSetReport(Name, [result]) { Skipped = [(Name, Name)], Notes = [Name], Warnings = [Name] });

        Assert.All(["h1", "p", "th", "text"], tag => Assert.Contains(Name, page.Descendants(tag).Select(element => element.Value)));
        Assert.Empty(page.Descendants("i"));
    }

    [Fact]
    public void Row_numbers_are_listed_as_runs() =>
        Assert.Equal("1, 3, 4, 7–9 and 2 more", Numbers.Runs([9, 1, 3, 4, 7, 8, 11, 20], maxRuns: 3));

    private static IEnumerable<int> Expand(string run)
    {
        int[] ends = [.. run.Split('–').Select(int.Parse)];
        return Enumerable.Range(ends[0], ends[^1] - ends[0] + 1);
    }

    private static Sample Draw(int n, int p, Func<int, int, double, double> fromNormal)
    {
        var random = RandomStream.FromSeed(n);
        double[] Row(int row) => [.. Enumerable.Range(0, p).Select(column => fromNormal(row, column, random.NextNormal()))];
        return Sample.FromRows([.. Enumerable.Range(0, n).Select(Row)]);
    }

    private static PooledView View(TestResult result) => new(result, result.Diagnostics!.Value);

    private static XElement Page(TestResult result) => Page(new DataSetReport("data", [result]));

    private static XElement Page(DataSetReport report)
    {
        using var text = new StringWriter();
        report.Write(text);
        return SmallStudies.Body(text.ToString());
    }
}
