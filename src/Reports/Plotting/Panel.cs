using OtGof.Reports.Text;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace OtGof.Reports.Plotting;

/// <summary>One pair of axes. What is added later lies on top.</summary>
internal sealed class Panel
{
    private const double LineThickness = 1.5, RightMargin = 12, TitleLine = 15, AxisTitleRoom = 20;
    private readonly PlotModel model =
        new() { DefaultFontSize = SvgCanvas.FontSize, TextColor = Palette.Ink, PlotAreaBorderColor = Palette.Muted, Padding = new(0) };

    private readonly double width, height;
    private Scale x, y;

    /// <summary>The width and height are those inside the axes, so that panels with different labels still match.</summary>
    public Panel(Phrase title, Phrase subtitle, Scale x, Scale y, double width = 200, double height = 170)
    {
        (this.x, this.y) = (x, y);
        (this.width, this.height) = (width, height);
        (Title, Subtitle) = (title, subtitle);
        Description = Phrase.Join(", ", [title, subtitle]) + ": " + Phrase.Join(" against ", [y.Title, x.Title]);
    }

    public Phrase Title { get; }

    public Phrase Subtitle { get; }

    public (Phrase X, Phrase Y) AxisTitles => (x.Title, y.Title);

    public double Width => PlotArea.Right + RightMargin;

    public double Height => PlotArea.Bottom + BottomMargin;

    /// <summary>What a screen reader says in place of the picture.</summary>
    public Phrase Description { get; }

    private double BottomMargin => 22 + (x.Title.IsEmpty ? 0 : AxisTitleRoom);

    private double LabelWidth =>
        y.Ticks.Select(tick => tick.Label.IsEmpty ? 0 : Math.Max(20, SvgCanvas.WidthOf(tick.Label))).Append(0).Max();

    private OxyRect PlotArea =>
        new(LabelWidth + 10 + (y.Title.IsEmpty ? 0 : AxisTitleRoom), 8 + (TitleLine * (Subtitle.IsEmpty ? 1 : 2)), width, height);

    public static Phrase Fitted(Phrase text, double width)
    {
        int length = Math.Min(text.ToString().Length, (int)width);
        while (length > 1 && SvgCanvas.WidthOf(text.Shortened(length)) > width)
        {
            length--;
        }

        return text.Shortened(length);
    }

    /// <summary>Leaves the axes' titles to the figure, and the labels of the lines to the panel on the left, if there is one.</summary>
    public void ShareAxes(bool keepsLabels)
    {
        x = x with { Title = default };
        y = y with { Title = default, Ticks = keepsLabels ? y.Ticks : [.. y.Ticks.Select(tick => (tick.At, default(Phrase)))] };
    }

    /// <summary>The pen's line through the points, and its markers on them.</summary>
    public void Curve(IReadOnlyList<(double X, double Y)> points, Pen pen)
    {
        Line(points, pen.Colour, pen.Line, LineThickness);
        Points(points, pen);
    }

    public void Line(IEnumerable<(double X, double Y)> points, OxyColor colour, LineStyle style = LineStyle.Solid, double thickness = 1)
    {
        var series = new LineSeries { Color = colour, LineStyle = style, StrokeThickness = thickness, MinimumSegmentLength = 0 };
        series.Points.AddRange(points.Select(Place));
        model.Series.Add(series);
    }

    /// <summary>Points beyond the axes are left out.</summary>
    public void Points(IEnumerable<(double X, double Y)> points, Pen pen)
    {
        if (pen.Marker == Marker.None)
        {
            return;
        }

        var series = new ScatterSeries
        {
            MarkerType = pen.Outline is null ? MarkerType.Circle : MarkerType.Custom,
            MarkerOutline = pen.Outline,
            MarkerSize = pen.Size,
            MarkerFill = pen.IsHollow ? Palette.Paper : pen.Colour,
            MarkerStroke = pen.Colour,
            MarkerStrokeThickness = pen.IsHollow ? 1.2 : 0,
        };
        series.Points.AddRange(points.Where(p => x.Holds(p.X) && y.Holds(p.Y)).Select(Place).Select(p => new ScatterPoint(p.X, p.Y)));
        model.Series.Add(series);
    }

    /// <summary>A filled polygon beneath the points and lines.</summary>
    public void Area(IEnumerable<(double X, double Y)> corners, OxyColor fill)
    {
        var polygon = new PolygonAnnotation { Fill = fill, StrokeThickness = 0, Layer = AnnotationLayer.BelowSeries };
        polygon.Points.AddRange(corners.Select(Place));
        model.Annotations.Add(polygon);
    }

    public void Box(double left, double right, double bottom, double top, OxyColor fill)
    {
        var (from, to) = (Place((left, bottom)), Place((right, top)));
        model.Annotations.Add(new RectangleAnnotation
        {
            MinimumX = from.X,
            MaximumX = to.X,
            MinimumY = Math.Min(from.Y, to.Y),
            MaximumY = Math.Max(from.Y, to.Y),
            Fill = fill,
            Layer = AnnotationLayer.BelowSeries,
        });
    }

    /// <summary>Text on a small plate, readable among points. It is moved inward where it would cross an axis.</summary>
    public void Badge((double X, double Y) at, Phrase text, OxyColor colour)
    {
        double marginX = Math.Min(0.5, ((SvgCanvas.WidthOf(text) / 2) + 5) / PlotArea.Width), marginY = 10 / PlotArea.Height;
        model.Annotations.Add(new TextAnnotation
        {
            Text = SvgCanvas.Encode(text),
            TextPosition = new(Math.Clamp(Place(at).X, marginX, 1 - marginX), Math.Clamp(Place(at).Y, marginY, 1 - marginY)),
            TextVerticalAlignment = VerticalAlignment.Middle,
            Background = Palette.Paper,
            Stroke = colour,
            Padding = new(2, 0, 2, 0),
        });
    }

    /// <summary>SVG elements for a box of <see cref="Width"/> by <see cref="Height"/>.</summary>
    public Markup Draw()
    {
        var canvas = new SvgCanvas();
        model.PlotMargins = new(PlotArea.Left, PlotArea.Top, RightMargin, BottomMargin);
        model.Axes.Clear();
        model.Axes.Add((x with { Title = Fitted(x.Title, width) }).Thinned(width).ToAxis(AxisPosition.Bottom));
        model.Axes.Add((y with { Title = Fitted(y.Title, height) }).ToAxis(AxisPosition.Left));
        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(canvas, new OxyRect(0, 0, Width, Height));
        if (model.GetLastPlotException() is { } error)
        {
            throw new InvalidOperationException($"The panel '{Title}' could not be drawn.", error);
        }

        Heading(canvas, Title, 0, FontWeights.Bold);
        Heading(canvas, Subtitle, 1, FontWeights.Normal);
        return canvas.ToMarkup();
    }

    // Centred over the axes, and moved to the left where it is wider than they are.
    private void Heading(SvgCanvas canvas, Phrase text, int line, double weight)
    {
        double stretch = weight == FontWeights.Bold ? 1.06 : 1;
        text = Fitted(text, Width / stretch);
        var at = new ScreenPoint(Math.Min(PlotArea.Center.X, Width - (stretch * SvgCanvas.WidthOf(text) / 2)), 3 + (line * TitleLine));
        canvas.DrawText(
            at, SvgCanvas.Encode(text), Palette.Ink, "", SvgCanvas.FontSize, weight, 0, HorizontalAlignment.Center, VerticalAlignment.Top,
            null);
    }

    private DataPoint Place((double X, double Y) point) => new(Math.Clamp(x.ShareOf(point.X), 0, 1), Math.Clamp(y.ShareOf(point.Y), 0, 1));
}
