using OtGof.Inference;
using OtGof.Reports.Pages;
using OtGof.Reports.Plotting;
using OtGof.Reports.Text;

namespace OtGof.Reports.OfDataSets;

/// <summary>What the page says about one optimal-transport test: its figure, the rows behind it, and the fitted parameters.</summary>
internal sealed class FitSection(TestResult result, Diagnostics diagnostics)
{
    private const int MaxColumnsTabulated = 4;
    private readonly PooledView view = new(result, diagnostics);

    public Markup ToHtml()
    {
        var pairs = ColumnPairs.Of(view);
        var columns = pairs.SelectMany(pair => (int[])[pair.X, pair.Y]).Distinct().Take(MaxColumnsTabulated).Order().DefaultIfEmpty(0);
        var regions = RegionTable.Of(view, [.. columns], $"Regions, {result.Model}");
        var facts = Page.Folded("Parameters and settings", Page.Facts(FitFacts.Of(result)), open: false);
        return $"{Page.Paragraph(Verdict())}{Figure(pairs).ToHtml()}{regions}{facts}";
    }

    private Phrase Verdict()
    {
        string hypothesis = view.IsTwoSample ? "That both samples come from one distribution" : "The model";
        string level = $"at the {Numbers.Exact(100 * result.Options.Alpha)}% level";
        return result switch
        {
            { Rejects: true } => $"{hypothesis} is rejected {level}. The shaded regions show where the difference is greatest.",
            { IsUndecided: true } => $"There are too few null replicates to decide {level}.",
            _ => $"{hypothesis} is not rejected {level}. The shaded regions differ most, but chance alone can explain them.",
        };
    }

    private Figure Figure(IReadOnlyList<(int X, int Y)> pairs)
    {
        var panels = new FitPanels(view);
        string drawn = Numbers.Count(PooledView.MaxPointsDrawn);
        Phrase[] caption =
        [
            view.IsTwoSample ? default : $"The reference is {Numbers.Count(view.M, "point")} that stand for the model.",
            "Optimal transport gives each point a rank on the grid. Under the null hypothesis the ranks of the "
                + $"{view.DataName} spread evenly. In the shaded regions the witness function is beyond half of its maximum or minimum.",
            view.P <= 2 ? default : $"Each panel is a projection of all {view.P} dimensions, so regions may overlap in it.",
            view.P * (view.P - 1) / 2 > pairs.Count ? $"These {pairs.Count} pairs of columns show the regions best." : default,
            view.Drawn.Length < view.N + view.M ? $"At most {drawn} points of each kind are drawn, chosen at random." : default,
            result.Options.Repeats > 1 ? $"One of the {result.Options.Repeats} references is shown." : default,
        ];
        IEnumerable<Panel> Panels() =>
        [
            .. view.P == 1 ? panels.OfOneColumn() : pairs.SelectMany(pair => panels.OfPair(pair.X, pair.Y)),
            .. diagnostics.NullStatistics is [] ? [] : (Panel[])[NullPanel.Of(result, diagnostics.NullStatistics, panels.Side)],
        ];
        return new("fit", result.Model, Phrase.Join(" ", caption), panels.Legend, Panels) { Columns = view.P > 2 ? 2 : 3 };
    }
}
