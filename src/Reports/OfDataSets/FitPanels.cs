using OtGof.Reports.Plotting;
using OtGof.Reports.Text;
using OxyPlot;

namespace OtGof.Reports.OfDataSets;

/// <summary>Two pictures of one fit, with the same regions in both: the rows in their own units, and their ranks.</summary>
internal sealed class FitPanels(PooledView view)
{
    private const string OnTheGrid = "Ranks on the grid";

    public double Side => view.P > 2 ? 200 : 300;

    public IReadOnlyList<LegendKey> Legend =>
    [
        new(view.DataName, view.P == 1 ? new(Palette.Ink, Line: LineStyle.Solid) : new(Palette.Ink, Marker.Circle, Size: 2)),
        new(view.ReferenceName, view.P == 1 ? new(Palette.Muted, Line: LineStyle.Dash) : new(Palette.Muted, Marker.Circle, Size: 1.4)),
        new($"{view.DataName} too dense", RowsIn(dense: true, 3.2) with { Halo = Tint(dense: true) }),
        new($"{view.DataName} too thin", RowsIn(dense: false, 3.2) with { Halo = Tint(dense: false) }),
    ];

    private Phrase InOwnUnits => view.IsTwoSample ? "The two samples" : "Data over the reference";

    public IEnumerable<Panel> OfPair(int x, int y) =>
    [
        Scatter(InOwnUnits, view.ScaleOf(x), view.ScaleOf(y), point => (view.Value(point, x), view.Value(point, y))),
        Scatter(OnTheGrid, view.RankScaleOf(x), view.RankScaleOf(y), point => (view.Rank(point, x), view.Rank(point, y))),
    ];

    public IEnumerable<Panel> OfOneColumn() => [Histograms(), WitnessCurve()];

    private static OxyColor Tint(bool dense) => dense ? Palette.VermilionTint : Palette.BlueTint;

    private static Pen RowsIn(bool dense, double size) =>
        dense ? new(Palette.Vermilion, Marker.Triangle, Size: size) : new(Palette.Blue, Marker.Nabla, Size: size);

    private Panel Scatter(Phrase title, Scale x, Scale y, Func<int, (double X, double Y)> place)
    {
        var panel = new Panel(title, default, x, y, Side, Side);
        int[] data = [.. view.Drawn.Where(view.IsData)];
        double size = (data.Length > 600 ? 1.2 : data.Length > 150 ? 1.6 : 2.1) * (view.P > 2 ? 0.85 : 1);
        var regions = view.Regions.Select(region => (region.IsDense, Points: region.Members.Intersect(view.Drawn).ToList())).ToList();

        // Discs a little wider than the grid's spacing merge into a patch. In a projection they would cover one another.
        double halo = view.P > 2 ? 3 : Math.Min(14, 1.05 * Side / Math.Sqrt(view.Drawn.Length));
        regions.ForEach(region => panel.Points(region.Points.Select(place), new(Tint(region.IsDense), Marker.Circle, Size: halo)));
        panel.Points(view.Drawn.Except(data).Select(place), new(Palette.Muted, Marker.Circle, Size: view.M > 300 ? 0.9 : 1.4));
        panel.Points(data.Except(regions.SelectMany(region => region.Points)).Select(place), new(Palette.Ink, Marker.Circle, Size: size));
        regions.ForEach(region => panel.Points(region.Points.Where(view.IsData).Select(place), RowsIn(region.IsDense, size + 0.7)));
        if (view.P == 2)
        {
            Name(panel, place);
        }

        return panel;
    }

    private Panel Histograms()
    {
        var x = view.ScaleOf(0);
        int bins = (int)Math.Clamp(2.5 * Math.Cbrt(Math.Min(view.N, view.M)), 8, 50);
        (double X, double Y)[] Outline(int first, int count)
        {
            var counts = Enumerable.Range(first, count).CountBy(point => Math.Floor(bins * x.ShareOf(view.Value(point, 0)))).ToDictionary();
            return
            [
                .. from bin in Enumerable.Range(0, bins)
                   from edge in Enumerable.Range(bin, 2)
                   select (x.Min + ((x.Max - x.Min) * edge / bins), 100.0 * counts.GetValueOrDefault(bin) / count),
            ];
        }

        var (data, reference) = (Outline(0, view.N), Outline(view.N, view.M));
        var y = Scale.Covering("Share of rows (%)", 0, 1.12 * data.Concat(reference).Max(point => point.Y));
        var panel = new Panel(InOwnUnits, default, x, y, Side, Side);
        Shade(panel, y, point => view.Value(point, 0));
        panel.Line(reference, Palette.Muted, LineStyle.Dash, 1.5);
        panel.Line(data, Palette.Ink, thickness: 1.5);
        return panel;
    }

    private Panel WitnessCurve()
    {
        double[] witness = view.Diagnostics.Witness;
        double peak = 1.2 * witness.Max(Math.Abs);
        var (x, y) = (view.RankScaleOf(0), Scale.Covering("Witness function", -peak, peak));
        var panel = new Panel(OnTheGrid, default, x, y, Side, Side);
        Shade(panel, y, point => view.Rank(point, 0));
        panel.Line([(x.Min, 0), (x.Max, 0)], Palette.Muted);
        panel.Line(view.Drawn.Select(point => (view.Rank(point, 0), witness[point])).Order(), Palette.Ink, thickness: 1.5);
        return panel;
    }

    // On a line a region is an interval, with a rug of its rows at the foot.
    private void Shade(Panel panel, Scale y, Func<int, double> place)
    {
        double Height(double share) => y.Min + (share * (y.Max - y.Min));
        foreach (var region in view.Regions)
        {
            var rug = region.Members.Intersect(view.Drawn).Where(view.IsData).Select(point => (place(point), Height(0.015)));
            panel.Box(region.Members.Min(place), region.Members.Max(place), y.Min, y.Max, Tint(region.IsDense));
            panel.Points(rug, RowsIn(region.IsDense, 2.4));
        }

        Name(panel, point => (place(point), Height(0.96)));
    }

    private void Name(Panel panel, Func<int, (double X, double Y)> place)
    {
        foreach (var region in view.Regions)
        {
            panel.Badge(place(region.Members[0]), region.Letter, RowsIn(region.IsDense, 0).Colour);
        }
    }
}
