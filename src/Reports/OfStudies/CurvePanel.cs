using OtGof.Reports.Plotting;
using OtGof.Reports.Text;
using OtGof.Studies;
using OtGof.Studies.Rates;

namespace OtGof.Reports.OfStudies;

/// <summary>Estimates with their 95 % intervals, over the values of n or of a that a study tried.</summary>
internal sealed class CurvePanel
{
    private readonly Func<Cell, double> valueOf;
    private readonly Dictionary<double, double> places;
    private readonly Scale x;

    /// <summary><paramref name="valueOf"/> gives infinity for "auto", which stands apart at the right.</summary>
    public CurvePanel(Phrase title, IEnumerable<Cell> cells, Func<Cell, double> valueOf)
    {
        this.valueOf = valueOf;
        double[] values = [.. cells.Select(valueOf).Distinct().Order()];
        double least = values[0], most = values.Last(double.IsFinite);
        bool logarithmic = most > 10 * least;
        double Place(double value) => double.IsInfinity(value) ? 1.25
            : most == least ? 0.5
            : logarithmic ? Math.Log(value / least) / Math.Log(most / least)
            : (value - least) / (most - least);
        places = values.ToDictionary(value => value, Place);
        var ticks = values.Select(value => (places[value], (Phrase)(double.IsFinite(value) ? Numbers.Exact(value) : "auto")));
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

    public Panel Draw(Phrase title, Phrase subtitle, Scale y, IReadOnlyList<IEnumerable<CellResult>> curves)
    {
        const double Dodge = 0.016;
        var panel = new Panel(title, subtitle, x, y);
        foreach (var (i, rows) in curves.Index())
        {
            // Curves are moved a little apart, or their intervals would hide each other.
            double shift = Dodge * (i - ((curves.Count - 1) / 2.0));
            var pen = Pen.OfSeries(i);
            var points = rows.Select(row => (At: valueOf(row.Cell), Estimate: EstimateOf(row))).Where(row => row.Estimate is not null)
                .Select(row => (Apart: double.IsInfinity(row.At), X: places[row.At] + shift, Y: row.Estimate!.Value))
                .OrderBy(point => point.X).ToList();
            points.ForEach(point => panel.Line([(point.X, point.Y.Lower), (point.X, point.Y.Upper)], pen.Colour));
            foreach (var part in points.GroupBy(point => point.Apart))
            {
                panel.Curve([.. part.Select(point => (point.X, point.Y.Value))], pen);
            }
        }

        return panel;
    }
}
