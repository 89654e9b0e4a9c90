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

    /// <summary>The part of a report that the figure belongs to.</summary>
    public Phrase Part { get; init; }

    /// <summary>What the panels cover. It tells figures of one title apart.</summary>
    public IReadOnlyList<Phrase> Scope { get; init; } = [];

    /// <summary>A fragment without style or script, whose panels wrap on a narrow screen. It needs the report's stylesheet.</summary>
    public Markup ToHtml()
    {
        var (rows, x, y) = Arrange();

        // Panels that borrow their neighbour's labels must stay beside it.
        string kind = !x.IsEmpty && y.IsEmpty ? "row joined" : "row";
        var panels = Markup.Each(rows, row => $"<div class=\"{kind}\">\n{Markup.Each(row, PanelHtml)}</div>\n");
        Markup shared = $"""<div class="shared"><span class="y">{y}</span><div>{panels}</div><span class="x">{x}</span></div>""";
        return $"""
            <figure class="panels">
            <ul class="legend">{Markup.Each(Legend, KeyHtml)}</ul>
            {(x.IsEmpty ? panels : shared)}<figcaption>{Caption}</figcaption>
            </figure>

            """;
    }

    /// <summary>A file for a manuscript: black on white, with the caption left to the author and kept as the description.</summary>
    public string ToSvg()
    {
        const double TitleRoom = 20;
        var (rows, x, y) = Arrange();
        double[] widths = [.. rows[0].Select((_, column) => rows.Where(row => column < row.Length).Max(row => row[column].Width))];
        double margin = y.IsEmpty ? 0 : TitleRoom, width = margin + widths.Sum(), top = 0;
        List<Markup> body = [];
        foreach (var row in rows)
        {
            top += row.Max(panel => panel.Height) + 4;
            body.AddRange(row.Select((panel, i) => At(margin + widths[..(i + 1)].Sum() - panel.Width, top - panel.Height, panel.Draw())));
        }

        if (!x.IsEmpty)
        {
            body.Add(Lettering(y, new(TitleRoom / 2, top / 2), HorizontalAlignment.Center, rotation: -90));
            body.Add(Lettering(x, new((margin + width) / 2, top + (TitleRoom / 2)), HorizontalAlignment.Center));
            top += TitleRoom + 4;
        }

        foreach (var line in LegendLines(width))
        {
            double left = (width - line.Sum(WidthOf)) / 2;
            foreach (var key in line)
            {
                var label = Lettering(key.Label, new(LegendKey.SampleWidth + 4, LegendKey.Height / 2), HorizontalAlignment.Left);
                body.Add(At(left, top, $"{key.DrawSample()}{label}"));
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

    private static Markup Lettering(Phrase text, ScreenPoint at, HorizontalAlignment alignment, double rotation = 0)
    {
        var canvas = new SvgCanvas();
        canvas.DrawText(
            at, SvgCanvas.Encode(text), Palette.Ink, "", SvgCanvas.FontSize, FontWeights.Normal, rotation, alignment,
            VerticalAlignment.Middle, null);
        return canvas.ToMarkup();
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

    // The panels in rows, and the titles of their axes if all have the same ones. A y-axis without a title names its lines.
    private (Panel[][] Rows, Phrase X, Phrase Y) Arrange()
    {
        // Where several panels share each subtitle, a new one starts a new row.
        Panel[] panels = [.. Panels()];
        var sets = panels.GroupBy(panel => panel.Subtitle).ToList();
        bool hasSets = sets.TrueForAll(set => !set.Key.IsEmpty && set.Count() > 1);
        Panel[][] rows = [.. hasSets ? sets.SelectMany(set => set.Chunk(Columns)) : panels.Chunk(Columns)];
        var titles = panels.Select(panel => panel.AxisTitles).ToList();
        if (titles.Count == 1 || titles.Distinct().Count() > 1)
        {
            return (rows, default, default);
        }

        foreach (var (column, panel) in rows.SelectMany(row => row.Index()))
        {
            panel.ShareAxes(keepsLabels: column == 0 || !titles[0].Y.IsEmpty);
        }

        return (rows, titles[0].X, titles[0].Y);
    }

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
