using OtGof.Reports.Text;
using OxyPlot;

namespace OtGof.Reports.Plotting;

/// <summary>One entry of a legend. It is drawn apart from the panels, so that they can share it and a narrow page can wrap it.</summary>
internal sealed record LegendKey(Phrase Label, Pen Pen)
{
    public const double SampleWidth = 32, Height = 18;

    public Markup DrawSample()
    {
        const EdgeRenderingMode Mode = EdgeRenderingMode.Automatic;
        var canvas = new SvgCanvas();
        var centre = new ScreenPoint(SampleWidth / 2, Height / 2);
        if (Pen.Halo is { } halo)
        {
            canvas.DrawRectangle(new(4, 1, SampleWidth - 8, Height - 2), halo, halo, 0, Mode);
        }

        if (Pen.Line != LineStyle.None)
        {
            canvas.DrawLine([new(0, centre.Y), new(SampleWidth, centre.Y)], Pen.Colour, 1.5, Mode, Pen.Line.GetDashArray(), LineJoin.Round);
        }

        var (fill, edge) = Pen.IsHollow ? (Palette.Paper, 1.2) : (Pen.Colour, 0);
        if (Pen.Outline is { } outline)
        {
            ScreenPoint[] corners = [.. outline.Select(corner => centre + (new ScreenVector(corner.X, corner.Y) * Pen.Size))];
            canvas.DrawPolygon(corners, fill, Pen.Colour, edge, Mode, null, LineJoin.Round);
        }
        else if (Pen.Marker == Marker.Circle)
        {
            canvas.DrawEllipses([new(centre.X - Pen.Size, centre.Y - Pen.Size, 2 * Pen.Size, 2 * Pen.Size)], fill, Pen.Colour, edge, Mode);
        }

        return canvas.ToMarkup();
    }
}
