using OtGof.Reports.Plotting;
using OtGof.Reports.Text;
using OtGof.Studies;
using OtGof.Studies.Rates;
using OxyPlot;

namespace OtGof.Reports.OfStudies;

/// <summary>Estimates with their 95 % intervals, over the values of n, of a or of a varied name that a study tried.</summary>
internal sealed class CurvePanel
{
    private readonly Func<Cell, double> valueOf;
    private readonly Dictionary<double, double> places;
    private readonly Scale x;

    /// <summary><paramref name="valueOf"/> gives infinity for a value that stands apart at the right, as "auto" does.</summary>
    public CurvePanel(Phrase title, IEnumerable<Cell> cells, Func<Cell, double> valueOf, Func<Cell, string?> labelOf)
    {
        this.valueOf = valueOf;
        var labels = cells.DistinctBy(valueOf).ToDictionary(valueOf, labelOf);
        double[] values = [.. labels.Keys.Order()];
        double min = values.FirstOrDefault(double.IsFinite), max = values.LastOrDefault(double.IsFinite);
        bool logarithmic = min > 0 && max > 10 * min;
        double Place(double value) => double.IsInfinity(value) ? 1.25
            : max == min ? 0.5
            : logarithmic ? Math.Log(value / min) / Math.Log(max / min)
            : (value - min) / (max - min);
        places = values.ToDictionary(value => value, Place);
        var ticks = values.Select(value => (places[value], (Phrase)labels[value]));
        x = new(logarithmic ? title + " (log scale)" : title, -0.1, Math.Max(1, places.Values.Max()) + 0.1, [.. ticks]);
    }

    /// <summary>A rate in per cent, or in a study without data the critical value.</summary>
    public static (double Value, double Lower, double Upper)? EstimateOf(CellResult row) => row switch
    {
        { Rate: { } rate, Lower: { } lower, Upper: { } upper } => (100 * rate, 100 * lower, 100 * upper),
        { Cell.Data: null, Critical: { } value } when WilsonInterval.Z * (row.CriticalSe ?? 0) is var margin =>
            (value, value - margin, value + margin),
        _ => null,
    };

    /// <summary>What a legend says of the ring, if any of the rows gets one.</summary>
    public static IEnumerable<LegendKey> RingKey(IEnumerable<CellResult> rows) =>
        rows.Any(LevelCheck.IsOff) ? [new("the test's level is off", Pen.Ring)] : [];

    /// <summary><paramref name="goal"/> is a height to mark with a line, such as the wanted power.</summary>
    public Panel Draw(
        Phrase title, Phrase subtitle, Scale y, IReadOnlyList<(Pen Pen, IEnumerable<CellResult> Rows)> curves, double? goal = null)
    {
        var panel = new Panel(title, subtitle, x, y);
        if (goal is { } height)
        {
            panel.Line([(x.Min, height), (x.Max, height)], Palette.Muted, LineStyle.Dash);
        }

        // Curves are moved a little apart, or their intervals would hide each other.
        double dodge = goal is null ? Math.Min(0.016, 0.1 / curves.Count) : 0;
        var all = curves.Select((curve, i) => (curve.Pen, Points: PointsOf(curve.Rows, dodge * (i - ((curves.Count - 1) / 2.0))))).ToList();
        var flagged = all.SelectMany(curve => curve.Points).Where(point => LevelCheck.IsOff(point.Row));
        panel.Points(flagged.Select(point => (point.X, point.Y.Value)), Pen.Ring);
        foreach (var (pen, points) in all)
        {
            points.ForEach(point => panel.Line([(point.X, point.Y.Lower), (point.X, point.Y.Upper)], pen.Colour));
            foreach (var part in points.GroupBy(point => double.IsInfinity(valueOf(point.Row.Cell))))
            {
                panel.Curve([.. part.Select(point => (point.X, point.Y.Value))], pen);
            }
        }

        return panel;
    }

    private List<(CellResult Row, double X, (double Value, double Lower, double Upper) Y)> PointsOf(
        IEnumerable<CellResult> rows, double shift) =>
    [
        .. rows.Where(row => EstimateOf(row) is not null)
            .OrderBy(row => valueOf(row.Cell))
            .Select(row => (row, places[valueOf(row.Cell)] + shift, EstimateOf(row)!.Value)),
    ];
}
