using OtGof.Inference;
using OtGof.Reports.Pages;
using OtGof.Reports.Plotting;
using OtGof.Reports.Text;

namespace OtGof.Reports.OfDataSets;

/// <summary>What the page says about one optimal-transport test: its figure, the rows behind it, and the fitted parameters.</summary>
internal sealed class FitSection(TestResult result, Diagnostics diagnostics)
{
    private const int MaxPairs = 2;
    private readonly PooledView view = new(result, diagnostics);

    public static string Verdict(TestResult result)
    {
        string hypothesis = result.IsTwoSample ? "That both samples come from one distribution" : "The model";
        string level = $"at the {Numbers.Exact(100 * result.Options.Alpha)}% level";
        return result.IsUndecided
            ? $"There are too few null replicates to decide {level}."
            : $"{hypothesis} is {(result.Rejects ? "" : "not ")}rejected {level}.";
    }

    public Markup ToHtml()
    {
        string regions = result.Rejects ? " The shaded regions show where the difference is greatest."
            : result.IsUndecided ? ""
            : " The shaded regions differ most, but chance alone can explain them.";
        var facts = Page.Folded("Parameters and settings", Page.Facts(FitFacts.Of(result)), open: false);
        return $"{Page.Paragraph(Verdict(result) + regions)}{Picture(MaxPairs, withNull: true)}{facts}";
    }

    /// <summary>The figure and the table of its regions.</summary>
    public Markup Picture(int maxPairs, bool withNull)
    {
        var pairs = ColumnPairs.Of(view, maxPairs);
        var columns = pairs.SelectMany(pair => (int[])[pair.X, pair.Y]).Distinct().Order().DefaultIfEmpty(0);
        return $"{Figure(pairs, withNull).ToHtml()}{RegionTable.Of(view, [.. columns], $"Regions, {result.Model}")}";
    }

    private Figure Figure(IReadOnlyList<(int X, int Y)> pairs, bool withNull)
    {
        var panels = new FitPanels(view);
        int drawn = view.Drawn.Length;
        bool showsNull = withNull && diagnostics.NullStatistics is not [];
        string best = pairs.Count == 1 ? "This pair of columns shows" : $"These {pairs.Count} pairs of columns show";
        Phrase[] caption =
        [
            view.IsTwoSample ? default : $"The reference is {Numbers.Count(view.M, "point")} that stand for the model.",
            "Optimal transport gives each point a rank on the grid. Under the null hypothesis the ranks of the "
                + $"{view.DataName} spread evenly. In the shaded regions the witness function is beyond half of its maximum or minimum.",
            view.P <= 2 ? default : $"Each panel is a projection of all {view.P} dimensions, so regions may overlap in it.",
            view.P * (view.P - 1) / 2 > pairs.Count ? $"{best} the regions best." : default,
            drawn < view.N + view.M ? $"{Numbers.Count(drawn)} of the points are drawn, chosen at random." : default,
            result.Options.Repeats > 1 ? $"One of the {result.Options.Repeats} references is shown." : default,
        ];
        IEnumerable<Panel> Panels() =>
        [
            .. view.P == 1 ? panels.OfOneColumn() : pairs.SelectMany(pair => panels.OfPair(pair.X, pair.Y)),
            .. showsNull ? (Panel[])[NullPanel.Of(result, diagnostics.NullStatistics, panels.Side)] : [],
        ];
        return new("fit", result.Model, Phrase.Join(" ", caption), panels.Legend, Panels) { Columns = view.P > 2 ? 2 : 3 };
    }
}
