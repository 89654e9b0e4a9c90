using System.Text;
using OtGof.Reports.Text;
using OxyPlot;

namespace OtGof.Reports.Plotting;

/// <summary>Panels under one legend. They are only made when the figure is drawn, so a list of figures costs next to nothing.</summary>
/// <param name="Kind">Lower-case words with hyphens, fit for a file name.</param>
/// <param name="Title">Tells the figure from the others of its report.</param>
/// <param name="Caption">How to read it.</param>
/// <param name="Legend">What the marks stand for.</param>
/// <param name="Panels">Makes the panels, row by row.</param>
internal sealed record Figure(string Kind, Phrase Title, Phrase Caption, IReadOnlyList<LegendKey> Legend, Func<IEnumerable<Panel>> Panels)
{
    private const string Font = $"font-family=\"{SvgCanvas.FontFamily}\"";

    /// <summary>The number of panels in a row, where there is room.</summary>
    public int Columns { get; init; } = 3;

    /// <summary>A fragment without style or script, whose panels wrap on a narrow screen. It needs the report's stylesheet.</summary>
    public string ToHtml()
    {
        var keys = Legend.Select(key =>
            $"<li><svg class=\"plot\" {Box(LegendKey.SampleWidth, LegendKey.Height)} aria-hidden=\"true\">{key.DrawSample()}</svg>"
            + $"<span>{Html.Of(key.Label)}</span></li>");
        var rows = Panels().Chunk(Columns).Select(row => string.Concat(row.Select(panel =>
            $"<svg class=\"plot\" {Box(panel.Width, panel.Height)} {Font} role=\"img\" aria-label=\"{Html.Plain(panel.Description)}\">"
            + $"{panel.Draw()}</svg>\n")));
        return $"""
            <figure class="panels">
            <ul class="legend">{string.Concat(keys)}</ul>
            {string.Concat(rows.Select(row => $"<div>\n{row}</div>\n"))}<figcaption>{Html.Of(Caption)}</figcaption>
            </figure>

            """;
    }

    /// <summary>A file for a manuscript: black on white, with the caption left to the author and kept as the description.</summary>
    public string ToSvg()
    {
        Panel[] panels = [.. Panels()];
        double cellWidth = panels.Max(panel => panel.Width), cellHeight = panels.Max(panel => panel.Height) + 4;
        double width = cellWidth * Math.Min(Columns, panels.Length), top = cellHeight * ((panels.Length + Columns - 1) / Columns);
        var body = new StringBuilder();
        foreach (var (i, panel) in panels.Index())
        {
            var (row, column) = Math.DivRem(i, Columns);
            body.Append(At((cellWidth * (column + 1)) - panel.Width, (cellHeight * (row + 1)) - panel.Height, panel.Draw()));
        }

        foreach (var line in LegendLines(width))
        {
            double left = (width - line.Sum(WidthOf)) / 2;
            foreach (var key in line)
            {
                var label = new SvgCanvas();
                label.DrawText(
                    new(LegendKey.SampleWidth + 4, LegendKey.Height / 2), SvgCanvas.Encode(key.Label), Palette.Ink, "", SvgCanvas.FontSize,
                    FontWeights.Normal, 0, HorizontalAlignment.Left, VerticalAlignment.Middle, null);
                body.Append(At(left, top, key.DrawSample() + label));
                left += WidthOf(key);
            }

            top += LegendKey.Height;
        }

        return $"""
            <?xml version="1.0" encoding="UTF-8"?>
            <svg xmlns="http://www.w3.org/2000/svg" {Box(width, top + 4)} {Font} role="img">
            <title>{Html.Plain(Title)}</title>
            <desc>{Html.Plain(Caption)}</desc>
            <rect width="100%" height="100%" fill="{Palette.Hex(Palette.Paper)}"/>
            {body}</svg>

            """;
    }

    private static string Box(double width, double height)
    {
        string w = SvgCanvas.Number(width), h = SvgCanvas.Number(height);
        return $"width=\"{w}\" height=\"{h}\" viewBox=\"0 0 {w} {h}\"";
    }

    private static string At(double x, double y, string elements) =>
        $"<g transform=\"translate({SvgCanvas.Number(x)} {SvgCanvas.Number(y)})\">{elements}</g>\n";

    private static double WidthOf(LegendKey key) => LegendKey.SampleWidth + SvgCanvas.WidthOf(key.Label) + 16;

    private List<List<LegendKey>> LegendLines(double width)
    {
        List<List<LegendKey>> lines = [];
        foreach (var key in Legend.Select(key => key with { Label = Panel.Fitted(key.Label, width - LegendKey.SampleWidth - 16) }))
        {
            if (lines is not [.., var last] || last.Sum(WidthOf) + WidthOf(key) > width)
            {
                lines.Add([]);
            }

            lines[^1].Add(key);
        }

        return lines;
    }
}
