using OtGof.Reports.Text;
using OxyPlot;
using OxyPlot.Axes;

namespace OtGof.Reports.Plotting;

/// <summary>An axis. OxyPlot sees it as running from 0 to 1, so that values near 1e-150 or offset by 1e8 draw like any others.</summary>
internal sealed record Scale(Phrase Title, double Min, double Max, IReadOnlyList<(double At, Phrase Label)> Ticks)
{
    public bool HasGridlines { get; init; }

    /// <summary>From 0 to 100 %, or to a smaller share.</summary>
    public static Scale Percent(Phrase title, double most = 1) => Covering(title, 0, 100 * most) with { HasGridlines = true };

    /// <summary>Holds both values with a margin, and has three to nine round ticks.</summary>
    public static Scale Covering(Phrase title, double least, double most)
    {
        const double Margin = 0.04;
        const int MaxSteps = 8;
        double range = most > least ? most - least : Math.Max(Math.Abs(most), 1);
        (double min, double max) = most > least ? (least - (Margin * range), most + (Margin * range)) : (least - range, most + range);
        double unit = Math.Pow(10, Math.Floor(Math.Log10((max - min) / MaxSteps)));
        double step = unit * ((double[])[1, 2, 5, 10, 20]).First(factor => (max - min) / (factor * unit) <= MaxSteps);
        double first = Math.Ceiling(min / step);
        int digits = Numbers.DigitsToTell(min, max) + 1;

        // Adding zero turns −0 into 0.
        var ticks = Enumerable.Range(0, MaxSteps + 1).Select(i => ((first + i) * step) + 0.0).Where(at => at <= max);
        return new(title, min, max, [.. ticks.Select(at => (at, (Phrase)Numbers.Significant(at, digits)))]);
    }

    public double ShareOf(double value) => (value - Min) / (Max - Min);

    public bool Holds(double value) => ShareOf(value) is >= 0 and <= 1;

    /// <summary>Without the ticks whose labels would touch the one before, on a horizontal axis of this length.</summary>
    public Scale Thinned(double length)
    {
        const double Space = 5;
        List<(double At, Phrase Label)> kept = [];
        foreach (var tick in Ticks)
        {
            double Needed(Phrase before) => ((SvgCanvas.WidthOf(before) + SvgCanvas.WidthOf(tick.Label)) / 2) + Space;
            if (kept is not [.., var last] || (ShareOf(tick.At) - ShareOf(last.At)) * length >= Needed(last.Label))
            {
                kept.Add(tick);
            }
        }

        return this with { Ticks = kept };
    }

    public Axis ToAxis(AxisPosition position) => new FixedTicks([.. Ticks.Select(tick => ShareOf(tick.At))])
    {
        Position = position,
        Minimum = 0,
        Maximum = 1,
        Title = Title.IsEmpty ? null : SvgCanvas.Encode(Title),
        ClipTitle = false,
        AxisTitleDistance = 6,
        AxisTickToLabelDistance = 2,
        MajorTickSize = 4,
        TicklineColor = Palette.Muted,
        MajorGridlineStyle = HasGridlines ? LineStyle.Solid : LineStyle.None,
        MajorGridlineColor = Palette.Gridline,
        LabelFormatter = share => SvgCanvas.Encode(Ticks.MinBy(tick => Math.Abs(ShareOf(tick.At) - share)).Label),
    };

    private sealed class FixedTicks(double[] ticks) : LinearAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = (ticks, ticks, []);
    }
}
