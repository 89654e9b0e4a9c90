using MathNet.Numerics.Statistics;
using OtGof.Inference.Omnibus;
using OtGof.Reports.Plotting;
using OtGof.Reports.Text;
using OxyPlot;

namespace OtGof.Reports.OfDataSets;

/// <summary>Q–Q plots of the data against its reference, with a band from the null replicates.</summary>
internal sealed class QuantilePanels(Diagnosis diagnosis, bool isTwoSample)
{
    private const double Side = 220, BandShare = 0.95;
    private const int MaxPoints = 300, RowsNumbered = 3;
    private static readonly Pen Inside = new(Palette.Ink, Marker.Circle, Size: 1.8);
    private static readonly Pen Outside = new(Palette.Vermilion, Marker.Triangle, Size: 2.4);
    private readonly PooledScores scores = diagnosis.Scores;

    public IReadOnlyList<LegendKey> Legend { get; } =
        [new("within the band", Inside with { Halo = Palette.Band }), new("outside it", Outside)];

    public Panel OfColumn(int column) => Plot(column, diagnosis.Run.Data.ColumnLabel(column)).Panel;

    public Panel OfRadii()
    {
        var (panel, points, y) = Plot(scores.P, "Radii");
        var rows = scores.Split(scores.P);

        // The plates step downward, since the outermost rows may lie close together.
        double height = double.PositiveInfinity;
        for (int i = scores.N - 1; i >= Math.Max(0, scores.N - RowsNumbered); i--)
        {
            height = Math.Min(points[i].Y, Math.Min(y.Max, height) - (0.08 * (y.Max - y.Min)));
            double left = points[i].X - (0.3 * (points[^1].X - points[0].X));
            panel.Line([(left, height), points[i]], Palette.Muted);
            panel.Badge((left, height), $"row {diagnosis.Run.Data.RowNumber(rows[i])}", Palette.Muted);
        }

        return panel;
    }

    // Every row near the ends, and ever fewer towards the middle.
    private static IEnumerable<int> Drawn(int count) => count <= MaxPoints
        ? Enumerable.Range(0, count)
        : Enumerable.Range(0, MaxPoints / 2)
            .Select(step => (int)Math.Max(step, count / 2.0 * Math.Pow(2.0 * step / MaxPoints, 3)))
            .SelectMany(i => (int[])[i, count - 1 - i]);

    private (Panel Panel, (double X, double Y)[] Points, Scale Y) Plot(int column, Phrase title)
    {
        int[] rows = [.. scores.Split(column)];
        (double X, double Y) PointOf(int i) =>
            (scores.Value(column, rows[scores.N + QuantileGaps.Matching(i, scores.N, scores.M)]), scores.Value(column, rows[i]));
        (double X, double Y)[] points = [.. Enumerable.Range(0, scores.N).Select(PointOf)];
        int[] places = diagnosis.Layout.BandRows;
        double[] Gaps(double share) => [.. places.Select((_, point) => diagnosis.NullGaps(column, point).Quantile(share))];
        double[] below = Gaps((1 - BandShare) / 2), above = Gaps((1 + BandShare) / 2);
        double GapAt(double[] gaps, int i)
        {
            int next = Math.Clamp(Array.FindIndex(places, place => place >= i), 0, places.Length - 1);
            int last = Math.Max(0, next - 1);
            return double.Lerp(gaps[last], gaps[next], (i - places[last]) / Math.Max(1.0, places[next] - places[last]));
        }

        // A band that runs far beyond the points, as under a heavy-tailed model, is cut off.
        var x = Scale.Covering(isTwoSample ? "second sample" : "model", points[0].X, points[^1].X);
        double lowest = Math.Min(points[0].X, points[0].Y), highest = Math.Max(points[^1].X, points[^1].Y);
        var y = Scale.Covering(isTwoSample ? "first sample" : "data", lowest, highest);
        var panel = new Panel(title, default, x, y, Side, Side);
        int[] drawn = [.. Drawn(scores.N).Order()];
        (double X, double Y) Edge(double[] gaps, int i) => (points[i].X, points[i].X + GapAt(gaps, i));
        panel.Area([.. drawn.Select(i => Edge(below, i)), .. drawn.Reverse().Select(i => Edge(above, i))], Palette.Band);
        panel.Line([(points[0].X, points[0].X), (points[^1].X, points[^1].X)], Palette.Muted, LineStyle.Dash);

        // Tied rows make a step, which is judged as a whole: by whether it crosses the band.
        var steps = Enumerable.Range(0, scores.N).ToLookup(i => points[i].Y);
        bool Crosses(IEnumerable<int> step) =>
            Edge(below, step.First()).Y <= points[step.First()].Y && points[step.Last()].Y <= Edge(above, step.Last()).Y;
        var inBand = drawn.ToLookup(i => Crosses(steps[points[i].Y]), i => points[i]);
        panel.Points(inBand[true], Inside);
        panel.Points(inBand[false], Outside);
        return (panel, points, y);
    }
}
