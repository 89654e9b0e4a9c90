using System.Xml.Linq;
using OtGof.Reports;
using OtGof.Studies;

namespace OtGof.Tests.Reports;

public class LargeStudyTests
{
    private static readonly StudyResults Results = MonteCarlo.Run("""
        replicates = 20
        p = [2, 3]
        n = [6, 7, 8, 9, 10]
        vary.df = [1, 2, 3, 4, 5, 6, 7, 8, 9]
        data.gauss = "normal(mean=0, cov=1)"
        data.heavy = "t(df={df}, location=0, scale=1)"
        [[tests]]
        m = [4, 6]
        a = [1, 2, 3, 4, 5]
        [[tests]]
        test = ["henze-zirkler", "mardia-skewness"]
        """);

    [Fact]
    public void The_terminal_gets_a_summary()
    {
        string summary = StudyReport.Summary(Results);

        Assert.InRange(summary.Split('\n').Length, 10, 40);
        Assert.Contains("Which test wins", summary);
        Assert.Contains("1,200 cells", summary);
    }

    [Fact]
    public void The_page_opens_with_one_overview_and_every_slice_has_every_kind_of_figure()
    {
        var sections = SmallStudies.Body(SmallStudies.File(Results, "report.html")).Descendants("section").ToList();

        var overview = sections[0].Descendants("table").First();
        Assert.Equal("heat", overview.Attribute("class")!.Value);
        Assert.Equal(12, overview.Element("tbody")!.Elements().Count());
        var slices = sections[1].Element("div")!.Elements("label").ToList();
        Assert.Equal(["p = 2, α = 0.05", "p = 3, α = 0.05"], slices.Select(slice => slice.Value.Replace('\u00A0', ' ')));
        foreach (var slice in slices.Select(label => label.ElementsAfterSelf().First()))
        {
            string titles = string.Concat(slice.Descendants("summary").Select(title => title.Value));
            Assert.All(["Levels", "Power over df", "Power over n", "Power over a", "Size–power"], kind => Assert.Contains(kind, titles));
        }
    }

    [Fact]
    public void Figures_of_one_kind_are_named_by_what_they_show()
    {
        var titles = StudyReport.Figures(Results).Select(figure => figure.Title.ToString()).ToList();

        Assert.Distinct(titles);
        Assert.Contains("Power over n, p = 3, α = 0.05: heavy (df = 6) … heavy (df = 9)", titles);
    }

    [Fact]
    public void Panels_share_their_axes_titles_and_rivals_stand_in_each_with_colours_of_their_own()
    {
        var figure = StudyReport.Figures(Results).First(figure => figure.Kind == "size-power");
        var html = XElement.Parse(figure.ToHtml().ToString());

        Assert.Single(XDocument.Parse(figure.ToSvg()).Descendants(), element => !element.HasElements && element.Value == "Power (%)");
        Assert.Equal(["henze-zirkler", "mardia-skewness"], figure.Legend.TakeLast(2).Select(key => key.Label.ToString()));
        string[] colours = [.. figure.Legend.Select(key => $"#{key.Pen.Colour.ToString()[3..]}")];
        Assert.Distinct(colours);
        Assert.All(
            html.Descendants("svg").Where(panel => panel.Attribute("aria-label") is not null),
            panel => Assert.Empty(colours.Except(panel.Descendants().Attributes("stroke").Select(stroke => stroke.Value))));
    }
}
