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
    private static readonly Markup Font = $"font-family=\"{SvgCanvas.FontFamily}\"";

    /// <summary>The number of panels in a row, where there is room.</summary>
    public int Columns { get; init; } = 3;

    /// <summary>A fragment without style or script, whose panels wrap on a narrow screen. It needs the report's stylesheet.</summary>
    public Markup ToHtml() => $"""
        <figure class="panels">
        <ul class="legend">{Markup.Each(Legend, KeyHtml)}</ul>
        {Markup.Each(Panels().Chunk(Columns), row => $"<div>\n{Markup.Each(row, PanelHtml)}</div>\n")}<figcaption>{Caption}</figcaption>
        </figure>

        """;

    /// <summary>A file for a manuscript: black on white, with the caption left to the author and kept as the description.</summary>
    public string ToSvg()
    {
        Panel[] panels = [.. Panels()];
        double cellWidth = panels.Max(panel => panel.Width), cellHeight = panels.Max(panel => panel.Height) + 4;
        double width = cellWidth * Math.Min(Columns, panels.Length), top = cellHeight * ((panels.Length + Columns - 1) / Columns);
        List<Markup> body = [];
        foreach (var (i, panel) in panels.Index())
        {
            var (row, column) = Math.DivRem(i, Columns);
            body.Add(At((cellWidth * (column + 1)) - panel.Width, (cellHeight * (row + 1)) - panel.Height, panel.Draw()));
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
                body.Add(At(left, top, $"{key.DrawSample()}{label.ToMarkup()}"));
                left += WidthOf(key);
            }

            top += LegendKey.Height;
        }

        Markup file = $"""
            <?xml version="1.0" encoding="UTF-8"?>
            <svg xmlns="http://www.w3.org/2000/svg" {Box(width, top + 4)} {Font} role="img">
            <title>{Title.ToString()}</title>
            <desc>{Caption.ToString()}</desc>
            <rect width="100%" height="100%" fill="{Palette.Hex(Palette.Paper)}"/>
            {Markup.Each(body, part => part)}</svg>

            """;
        return file.ToString();
    }

    private static Markup KeyHtml(LegendKey key) => $"""
        <li><svg class="plot" {Box(LegendKey.SampleWidth, LegendKey.Height)} aria-hidden="true">{key.DrawSample()}</svg>
        <span>{key.Label}</span></li>
        """;

    private static Markup PanelHtml(Panel panel) => $"""
        <svg class="plot" {Box(panel.Width, panel.Height)} {Font} role="img" aria-label="{panel.Description.ToString()}">
        {panel.Draw()}</svg>

        """;

    private static Markup Box(double width, double height)
    {
        string w = SvgCanvas.Number(width), h = SvgCanvas.Number(height);
        return $"width=\"{w}\" height=\"{h}\" viewBox=\"0 0 {w} {h}\"";
    }

    private static Markup At(double x, double y, Markup elements) =>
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
