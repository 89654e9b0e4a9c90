using System.Globalization;
using System.Xml.Linq;
using OtGof.Reports;
using OtGof.Reports.OfStudies;
using OtGof.Studies;
using OtGof.Studies.Rates;

namespace OtGof.Tests.Reports;

/// <summary>What a report concludes from the rates: which test wins, how many rows it takes, and what is doubtful.</summary>
public class StudyAnswerTests
{
    // At n = 20 Mardia's kurtosis test is far too cautious, and at n = 40 against df = 1 all tests nearly always reject.
    private static readonly StudyResults Results = MonteCarlo.Run("""
        power = 0.8
        p = 2
        n = [20, 40]
        vary.df = [1, 3]
        data.gauss = "normal(mean=0, cov=1)"
        data.heavy = "t(df={df}, location=0, scale=1)"
        [[tests]]
        test = ["henze-zirkler", "mardia-kurtosis", "mardia-skewness"]
        """);

    private static readonly CellResult[] Powers = [.. Results.Rows.Where(row => row.Cell is { IsLevel: false, IsAdded: false })];

    [Fact]
    public void Comparisons_name_both_tests_and_give_back_the_differences_of_the_rates()
    {
        const string Test = "test,m,grid,reference,standardize,kernel,a,gamma,calibration";
        double Rate(Dictionary<string, string> line, string test) => Results.Rows.Single(row =>
            $"{row.Cell.Data} {row.Cell.N} {row.Cell.Varied["df"]?.Text} {row.Cell.Test}"
            == $"{line["data"]} {line["n"]} {line["vary_df"]} {line[test]}").Rate!.Value;

        var lines = SmallStudies.Csv(Results, "comparisons.csv");

        Assert.Equal(
            $"data,p,n,{Test},alpha,repeats,vary_df,{Test.Replace(",", "2,")}2,repeats2,replicates,difference,se,lower,upper",
            string.Join(',', lines[0].Keys));
        Assert.InRange(lines.Count, 3 * 6, int.MaxValue);
        Assert.All(lines, line => Assert.Equal(Rate(line, "test") - Rate(line, "test2"), Number(line["difference"]), 1e-6));
    }

    [Fact]
    public void A_table_marks_the_best_test_and_those_that_the_comparisons_do_not_find_worse()
    {
        var lines = SmallStudies.Csv(Results, "comparisons.csv");
        string Expected(CellResult row)
        {
            var best = Powers.Where(other => other.Cell.Scenario() == row.Cell.Scenario()).MaxBy(other => other.Rate)!;
            if (row.Rate == best.Rate)
            {
                return "*";
            }

            var pair = lines.Single(line => line["n"] == $"{row.Cell.N}" && line["vary_df"] == row.Cell.Varied["df"]!.Text
                && new HashSet<string> { line["test"], line["test2"] }.SetEquals([row.Cell.Test, best.Cell.Test]));
            return Number(pair["lower"]) * Number(pair["upper"]) <= 0 ? "°" : "";
        }

        var marks = StudyTables.Main(Results).Single().Rows.SelectMany(row => row.Entries.Where(entry => !entry.IsLevel))
            .Select(entry => entry.Marks.TrimEnd('‡')).ToList();

        Assert.Equal(Powers.OrderBy(row => row.Cell.Test).Select(Expected), marks);
        Assert.Equal(3, marks.Distinct().Count());
    }

    [Fact]
    public void The_ranking_has_each_tests_mean_power_and_largest_shortfall()
    {
        static double? Shortfall(CellResult row) =>
            Powers.Where(other => other.Cell.Scenario() == row.Cell.Scenario()).Max(one => one.Rate) - row.Rate;
        var expected = Powers.GroupBy(row => row.Cell.Test).OrderByDescending(test => test.Average(row => row.Rate))
            .Select(test => $"{test.Key} {100 * test.Average(row => row.Rate):F1} {100 * test.Max(Shortfall):F1}");

        var ranking = Ranking.Of(Results).Single().ToTable();

        Assert.Equal(expected, ranking.Rows.Select(row => $"{row.Stub[0]} {row.Entries[0].Value} {row.Entries[1].Value}"));
    }

    [Fact]
    public void A_test_whose_level_is_off_is_flagged_wherever_its_power_is_shown()
    {
        var page = SmallStudies.Body(SmallStudies.File(Results, "report.html"));

        // The overview, the ranking, the sample sizes, the rates and the shortfalls.
        var lines = page.Descendants("tr").Where(line => line.Elements().First().Value == "mardia-kurtosis").ToList();
        Assert.Equal(5, lines.Count);
        Assert.All(lines, line => Assert.Contains("‡", line.Value));
        Assert.All(
            StudyReport.Figures(Results).Where(figure => figure.Kind.StartsWith("power", StringComparison.Ordinal)),
            figure => Assert.Contains("level is off", figure.ToSvg()));
        var sizes = SmallStudies.Csv(Results, "sample-sizes.csv");
        Assert.Contains(sizes, line => line["test"] == "mardia-kurtosis" && line["note"].Contains("level is off"));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(5, true)]
    public void A_mean_power_is_flagged_for_many_doubtful_levels_but_not_for_one_in_ten(int doubtful, bool isFlagged)
    {
        var powers = Enumerable.Range(1, 10)
            .Select(n => new CellResult(new() { P = 2, N = n, Test = "ot", Alpha = 0.05 }) { LevelPValue = n <= doubtful ? 0.02 : 0.5 });

        Assert.Equal(isFlagged, LevelCheck.IsOff(powers));
    }

    [Fact]
    public void Sample_sizes_have_a_line_for_each_curve_and_come_first_in_the_page()
    {
        var lines = SmallStudies.Csv(Results, "sample-sizes.csv");
        var tables = SmallStudies.Body(SmallStudies.File(Results, "report.html")).Descendants("section")
            .Single(section => section.Attribute("id")!.Value == "tables");

        Assert.Equal(["alpha", "repeats", "vary_df", "power", "n", "lower", "upper", "note"], lines[0].Keys.TakeLast(8));
        Assert.Equal(9, lines.Count);
        Assert.All(
            lines.Where(line => line["data"] == "heavy"),
            line => Assert.Contains($"{line["n"]} [{line["lower"]}, {line["upper"]}]", tables.Descendants("table").First().Value));
    }

    // Doubles near 10¹⁵ are an eighth apart, so that data is rounded.
    [Theory]
    [InlineData("1e15", "exact", true)]
    [InlineData("1e15", "warp-speed", false)]
    [InlineData("0", "exact", false)]
    public void A_cell_whose_tied_data_meets_a_shared_null_is_flagged(string mean, string calibration, bool isFlagged)
    {
        var results = MonteCarlo.Run($"""
            replicates = 20
            null_replicates = 19
            null = "copula(family=independence, margins=ranks)"
            calibration = "{calibration}"
            p = 2
            n = 20
            data.source = "normal(mean={mean}, cov=1)"
            [[tests]]
            test = ["ot", "omnibus", "copula-sn"]
            m = 20
            """);

        Assert.All(StudyTables.Main(results).Single().Rows, row => Assert.Equal(isFlagged, row.Entries.Single().Marks.Contains('¶')));
        Assert.Equal(isFlagged, StudyReport.Text(results).Contains("¶: The data has ties"));
        Assert.Equal(isFlagged ? 3 : 0, MonteCarlo.Csv(results).Split('\n').Count(line => line.Contains("The data has ties")));
    }

    [Fact]
    public void A_rate_at_the_ceiling_is_marked()
    {
        var results = MonteCarlo.Run("""
            precision = 0.01
            replicates = 300
            p = 2
            n = 50
            vary.df = [0.5, 5]
            data.heavy = "t(df={df}, location=0, scale=1)"
            [[tests]]
            test = "royston"
            """);

        Assert.Equal(["", "§"], StudyTables.Main(results).Single().Rows.Single().Entries.Select(entry => entry.Marks));
        Assert.Contains("1 cell reached the ceiling", StudyReport.Summary(results, width: 500));
    }

    [Fact]
    public void Varied_values_and_nulls_stay_text()
    {
        var results = MonteCarlo.Run("""
            replicates = 20
            null = ['mixture(weights=[0.5, 0.5], components=["normal(mean={_x}, cov=1)", "normal(mean=0, cov=1)"])', "normal"]
            null_replicates = 19
            p = 1
            n = 10
            vary._x = ['-1', '+2']
            data.box = "uniform(min={_x}, max=3)"
            [[tests]]
            m = 10
            a = [1, 2]
            """);

        var line = SmallStudies.Csv(results, "comparisons.csv")[0];
        Assert.Equal((results.Plan.Nulls[0], "'-1"), (line["null"], line["vary__x"]));
        var page = SmallStudies.Body(SmallStudies.File(results, "report.html"));
        Assert.Contains(results.Plan.Nulls[0], page.Descendants("label").First().Value);
        Assert.Contains(@"mean=\{\_x\}", SmallStudies.File(results, "tables.tex"));
        Assert.All(StudyReport.Figures(results), figure => XDocument.Parse(figure.ToSvg()));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
