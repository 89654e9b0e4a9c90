using OtGof.Inference;
using OtGof.Reports.Plotting;
using OtGof.Reports.Text;
using OxyPlot;

namespace OtGof.Reports.OfDataSets;

/// <summary>The observed statistic against a histogram of its simulated null values.</summary>
internal static class NullPanel
{
    private const int Bins = 30;

    public static Panel Of(TestResult result, double[] values, double side)
    {
        (double observed, double least, double most) = (result.Statistic, Math.Min(values.Min(), result.Statistic), values.Max());

        // A statistic far beyond the null values would squeeze them into one bar, so an arrow points to it.
        bool farOut = observed > most + (2 * (most - least));
        var x = Scale.Covering("Statistic", least, farOut ? most : Math.Max(most, observed));
        double width = Math.Max(most - least, (x.Max - x.Min) / 3) / Bins;
        var counts = values.CountBy(value => Math.Min(Bins - 1, (int)((value - least) / width))).ToList();
        var y = Scale.Covering("Null replicates", 0, 1.25 * counts.Max(bin => bin.Value)) with { Min = 0 };
        var panel = new Panel("The statistic under the null", default, x, y, side, side);
        counts.ForEach(bin => panel.Box(least + (bin.Key * width), least + ((bin.Key + 0.9) * width), 0, bin.Value, Palette.Bar));
        if (result.CriticalValue is { } critical)
        {
            panel.Line([(critical, 0), (critical, 0.85 * y.Max)], Palette.Ink, LineStyle.Dash);
            panel.Badge((critical, 0.85 * y.Max), $"critical {Numbers.Significant(critical, 3)}", Palette.Muted);
        }

        if (!farOut)
        {
            panel.Line([(observed, 0), (observed, 0.95 * y.Max)], Palette.Vermilion, thickness: 2);
        }

        panel.Badge((observed, 0.95 * y.Max), $"observed {Numbers.Significant(observed, 3)}{(farOut ? " →" : "")}", Palette.Vermilion);
        return panel;
    }
}
