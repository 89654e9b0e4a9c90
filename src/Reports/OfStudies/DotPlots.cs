using OtGof.Reports.Plotting;
using OtGof.Reports.Text;
using OtGof.Studies;
using OtGof.Studies.Rates;
using OxyPlot;

namespace OtGof.Reports.OfStudies;

/// <summary>Rates with one line for each variant of the test: levels against their band, and powers at a single n.</summary>
internal static class DotPlots
{
    private const int MaxLines = 30, MaxPanels = 6;
    private const double LongestLabel = 300;

    public static IEnumerable<Figure> Levels(StudySlice slice)
    {
        double alpha = slice.Rows[0].Cell.Alpha;
        double most = slice.Rows.Max(row => Math.Max(row.Rate ?? 0, NominalBand.Of(row)?.Upper ?? 0));
        Phrase reading = "Rejection rates where the null hypothesis is true. The dashed line is the nominal level; "
            + "a test that holds it falls within its grey band 95 times in 100.";
        return Figures(slice, "levels", "Levels", reading, Scale.Percent("Level (%)", Math.Min(1, Math.Max(2 * alpha, most))));
    }

    public static IEnumerable<Figure> Powers(StudySlice slice) =>
        Figures(slice, "power", "Power", "Power, with 95% Monte Carlo intervals.", Scale.Percent("Power (%)"));

    private static IEnumerable<Figure> Figures(StudySlice slice, string kind, Phrase title, Phrase reading, Scale x) =>
        from variants in slice.Layout.Variants.Chunk(MaxLines)
        from dataSet in slice.Data.Chunk(MaxPanels)
        from sizes in slice.Sizes.Chunk(Pen.SeriesInAFigure)
        select new Figure(
            kind,
            title + ", " + slice.Name,
            slice.Caption(reading),
            [
                .. sizes.Select((n, i) => new LegendKey(StudySlice.NameOf(n), Pen.OfSeries(i) with { Line = LineStyle.None })),
                .. CurvePanel.RingKey(slice.Rows.Where(row => !row.Cell.IsLevel)),
            ],
            () => dataSet.Select(data => Draw(slice, data, variants, sizes, x)))
        {
            Scope = [Phrase.Range(dataSet.Select(data => (Phrase)data)), Phrase.Range(sizes.Select(StudySlice.NameOf))],
        };

    private static Panel Draw(StudySlice slice, string? data, Cell[] variants, int?[] sizes, Scale x)
    {
        const double Filled = 0.8;
        var labels = variants.Select((variant, line) => (-(double)line, Panel.Fitted(slice.Layout.NameOf(variant), LongestLabel)));
        var y = new Scale(default, 0.4 - variants.Length, 0.6, [.. labels]);
        var panel = new Panel(data, default, x, y, height: Math.Max(50, variants.Length * Math.Max(16, 8 * sizes.Length)));
        var dots =
            from line in variants.Index()
            from row in slice.Find(data, line.Item)
            let series = Array.IndexOf(sizes, row.Cell.N)
            where series >= 0 && row.Rate is not null
            select (Row: row, Series: series, Y: -line.Index - (Filled * (((series + 0.5) / sizes.Length) - 0.5)));
        if (slice.Rows[0].Cell is { IsLevel: true, Alpha: var alpha })
        {
            panel.Line([(100 * alpha, y.Min), (100 * alpha, y.Max)], Palette.Ink, LineStyle.Dash);
        }

        foreach (var (row, series, at) in dots)
        {
            var pen = Pen.OfSeries(series);
            if (NominalBand.Of(row) is { } band)
            {
                double half = Filled / sizes.Length / 2;
                panel.Box(100 * band.Lower, 100 * band.Upper, at - half, at + half, Palette.Band);
            }
            else
            {
                panel.Points(LevelCheck.IsOff(row) ? [(100 * row.Rate!.Value, at)] : [], Pen.Ring);
                panel.Line([(100 * row.Lower!.Value, at), (100 * row.Upper!.Value, at)], pen.Colour);
            }

            panel.Points([(100 * row.Rate!.Value, at)], pen);
        }

        return panel;
    }
}
