using System.Globalization;
using System.Xml.Linq;
using OtGof.Reports;
using OtGof.Reports.OfStudies;
using OtGof.Studies;

namespace OtGof.Tests.Reports;

public class StudyReportTests
{
    private const string Name = "=1+<b>&\"_{x}|*$";
    private static readonly StudyResults Results = SmallStudies.Finished;

    [Fact]
    public void The_page_holds_what_reproduces_it()
    {
        var page = SmallStudies.Body(SmallStudies.File(Results, "report.html"));

        Assert.Equal(SmallStudies.Power, page.Descendants("pre").Single().Value.Trim());
        Assert.Contains("7", page.Descendants("dd").Select(fact => fact.Value));
        Assert.Contains($"OtGof {typeof(Sample).Assembly.GetName().Version!.ToString(3)}", page.Value);
        Assert.DoesNotContain("Partial", page.Value);
    }

    [Fact]
    public void A_study_has_the_same_figures_at_every_stage()
    {
        string[] kinds = ["levels", "power-over-n", "power-over-a", "size-power"];
        StudyResults[] stages = [Results.Altered(_ => null), Results.Altered(block => block.Slice(3, 25))];
        foreach (var results in stages)
        {
            var figures = StudyReport.Figures(results);

            Assert.Equal(StudyReport.Figures(Results).Select(figure => figure.Title), figures.Select(figure => figure.Title));
            Assert.Equal(kinds, figures.Select(figure => figure.Kind).Distinct());
            Assert.All(figures, figure => Assert.DoesNotContain("NaN", XDocument.Parse(figure.ToSvg()).ToString()));
            Assert.All(["report.html", "tables.tex", "tables.md"], name => Assert.Contains("Partial", SmallStudies.File(results, name)));
            Assert.Contains("Partial results", StudyReport.Text(results));
            Assert.Contains("partial results", figures[0].ToSvg());
        }
    }

    [Fact]
    public void Failed_replicates_are_listed_with_their_reasons()
    {
        var results = Results.Altered(block => block with
        {
            Values = [.. block.Values.Select((value, i) => i / block.Width == 4 ? double.NaN : value)],
            Failures = [new(4, Name)],
        });

        var listed = SmallStudies.Body(SmallStudies.File(results, "report.html")).Descendants("section")
            .Single(part => part.Attribute("id")!.Value == "failures");
        Assert.Equal(["1", Name, "5"], listed.Descendants("td").Take(3).Select(cell => cell.Value));
        Assert.Contains("†", StudyReport.Text(results));
        var fifth = SmallStudies.Csv(results, "replicates.csv")[4];
        Assert.Equal(("5", "", "'" + Name), (fifth["replicate"], fifth["statistic"], fifth["failure"]));
    }

    [Fact]
    public void The_replicates_give_back_every_rate()
    {
        var replicates = SmallStudies.Csv(Results, "replicates.csv").ToLookup(line => (line["data"], line["n"], line["m"], line["a"]));

        Assert.All(Results.Rows, row =>
        {
            var lines = replicates[(row.Cell.Data!, $"{row.Cell.N}", $"{row.Cell.M}", row.Cell.A ?? "")].ToList();
            Assert.Equal(Enumerable.Range(1, 40).Select(number => $"{number}"), lines.Select(line => line["replicate"]));
            Assert.Equal(row.Rate, lines.Count(line => Number(line["p_value"]) <= row.Cell.Alpha) / 40.0);
        });
    }

    [Fact]
    public void The_null_replicates_give_back_every_critical_value()
    {
        var values = SmallStudies.Csv(Results, "null-replicates.csv")
            .ToLookup(line => (line["data"], line["n"], line["m"], line["a"]), line => Number(line["statistic"]));
        double Critical(Cell cell) =>
            values[(cell.Data!, $"{cell.N}", $"{cell.M}", cell.A!)].OrderDescending().ElementAt((int)(41 * cell.Alpha) - 1);

        Assert.All(Results.Rows.Where(row => row.Cell.A is "1" or "2"), row => Assert.Equal(row.Critical, Critical(row.Cell)));
    }

    [Fact]
    public void A_size_power_curve_gives_a_liberal_test_no_credit()
    {
        // Every p-value is ten times too small, under the null and under the alternative alike.
        double[] pValues = [.. Enumerable.Range(1, 200).Select(i => i / 2000.0)];

        Assert.All(SizePowerPlots.Curve(pValues, underNull: pValues), point => Assert.Equal(point.Size, point.Power, 1e-12));
        Assert.All(SizePowerPlots.Curve(pValues, underNull: null), point => Assert.Equal(Math.Min(1, 10 * point.Size), point.Power, 1e-12));
    }

    [Fact]
    public void Names_stay_text_in_every_output()
    {
        var results = MonteCarlo.Run(SmallStudies.Power.Replace("\"small\"", $"'{Name}'").Replace("heavy", $"'{Name}'"));

        var page = SmallStudies.Body(SmallStudies.File(results, "report.html"));
        Assert.Equal(Name, page.Descendants("h1").Single().Value);
        Assert.Contains(Name, page.Descendants("th").Select(head => head.Value));
        var figure = XDocument.Parse(StudyReport.Figures(results).First(figure => figure.Kind == "power-over-n").ToSvg());
        Assert.Contains(Name, figure.Descendants().Select(element => element.Value));
        Assert.Contains("""=1+\<b\>\&"\_\{x\}\|\*\$""", SmallStudies.File(results, "tables.md"));
        Assert.Contains(
            """=1+\textless{}b\textgreater{}\&\texttt{\char34}\_\{x\}\textbar{}{*}\$""", SmallStudies.File(results, "tables.tex"));
        Assert.Contains(SmallStudies.Csv(results, "replicates.csv"), line => line["data"] == "'" + Name);
        Assert.Contains(SmallStudies.Csv(results, "null-replicates.csv"), line => line["data"] == "'" + Name);
        Assert.Contains(Name, StudyReport.Text(results));
    }

    [Fact]
    public void Fragments_hold_nothing_that_a_strict_policy_would_block()
    {
        string fragments = $"{StudyReport.OverviewHtml(Results)}"
            + StudyReport.TablesHtml(StudyTables.Main(Results), StudyTables.Parts(Results)[0])
            + string.Concat(StudyReport.Figures(Results).Select(figure => figure.ToHtml()));
        var elements = XElement.Parse($"<div>{fragments}</div>").Descendants().ToList();

        Assert.DoesNotContain(elements, element => element.Name.LocalName is "style" or "script");
        Assert.DoesNotContain(elements.Attributes(), attribute => attribute.Name.LocalName is "style" or "id" or "href" or "src");
        Assert.All(elements.DescendantsAndSelf("svg"), svg => Assert.NotNull(svg.Attribute("aria-label") ?? svg.Attribute("aria-hidden")));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
