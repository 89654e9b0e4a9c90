using System.Globalization;
using System.Text;
using OtGof.Reports.Text;
using OxyPlot;

namespace OtGof.Reports.Plotting;

/// <summary>
/// What OxyPlot draws on. Its own exporter writes style attributes, which a strict content security policy blocks and a
/// dark theme cannot override, and one element for each point. Nothing is clipped: panels keep their marks in range.
/// </summary>
internal sealed class SvgCanvas : ClippingRenderContext
{
    public const double FontSize = 12;
    public const string FontFamily = "Helvetica, Arial, 'Liberation Sans', sans-serif";

    // OxyPlot reads "_{" and "^{" as the start of an index, so braces travel as this control character.
    private const char Brace = '\u0002';
    private readonly StringBuilder svg = new();

    public static string Encode(Phrase text) => text.Packed.Replace('{', Brace);

    /// <summary>A little more than the text takes in Helvetica.</summary>
    public static double WidthOf(Phrase text, double fontSize = FontSize) => fontSize * text.ToString().Sum(c => c switch
    {
        ' ' or ',' or '.' or 'i' or 'j' or 'l' or 'f' or 't' or 'r' or '-' or '(' or ')' => 0.34,
        'm' or 'w' or '%' or (>= 'A' and <= 'Z') => 0.82,
        >= '\u2E80' => 1,
        _ => 0.59,
    });

    public static string Number(double value) => value.ToString("0.#", CultureInfo.InvariantCulture);

    // Text is escaped as it is drawn, and the rest is numbers and colours.
    public Markup ToMarkup() => Markup.Trusted(svg.ToString());

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray,
        LineJoin lineJoin) =>
        Path(Through(points), OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawLineSegments(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray,
        LineJoin lineJoin) =>
        Path(string.Concat(points.Chunk(2).Select(Through)), OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray, LineJoin lineJoin) =>
        DrawPolygons([points], fill, stroke, thickness, edgeRenderingMode, dashArray, lineJoin);

    public override void DrawPolygons(
        IList<IList<ScreenPoint>> polygons, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray, LineJoin lineJoin) =>
        Path(string.Concat(polygons.Select(corners => Through(corners) + "z")), fill, stroke, thickness, dashArray);

    /// <summary>Only circles of one size occur. A dot is a very short line with round ends, the briefest form that SVG has.</summary>
    public override void DrawEllipses(
        IList<OxyRect> rectangles, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        string dots = string.Concat(rectangles.Select(box => Through([box.Center]) + "h.01"));
        void Discs(OxyColor colour, double diameter) => svg.Append(
            $"<path stroke=\"{Palette.Hex(colour)}\" stroke-width=\"{Number(diameter)}\" stroke-linecap=\"round\" d=\"{dots}\"/>");
        if (rectangles.Count > 0 && stroke.IsVisible() && thickness > 0)
        {
            Discs(stroke, rectangles[0].Width + thickness);
        }

        if (rectangles.Count > 0)
        {
            Discs(fill, rectangles[0].Width - thickness);
        }
    }

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotate,
        HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize)
    {
        // The baseline is placed by hand, because converters to PDF ignore dominant-baseline.
        double drop = fontSize * valign switch { VerticalAlignment.Top => 0.9, VerticalAlignment.Middle => 0.35, _ => -0.25 };
        string anchor = halign switch { HorizontalAlignment.Left => "start", HorizontalAlignment.Center => "middle", _ => "end" };
        string turn = rotate == 0 ? "" : $" transform=\"rotate({Number(rotate)} {Number(p.X)} {Number(p.Y)})\"";
        string weight = fontWeight >= FontWeights.Bold ? " font-weight=\"bold\"" : "";
        var content = Markup.Of(Decode(text), symbol => $"<tspan font-style=\"italic\">{symbol}</tspan>");
        svg.Append($"<text x=\"{Number(p.X)}\" y=\"{Number(p.Y + drop)}\" fill=\"{Palette.Hex(fill)}\" text-anchor=\"{anchor}\"")
            .Append($" font-size=\"{Number(fontSize)}\"{weight}{turn}>{content}</text>");
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(WidthOf(Decode(text), fontSize), 1.15 * fontSize);

    protected override void SetClip(OxyRect clippingRectangle)
    {
    }

    protected override void ResetClip()
    {
    }

    private static Phrase Decode(string? text) => Phrase.Unpack((text ?? "").Replace(Brace, '{'));

    private static string Through(IList<ScreenPoint> points) => "M" + string.Join(' ', points.Select(p => $"{Number(p.X)} {Number(p.Y)}"));

    private void Path(string outline, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        bool stroked = stroke.IsVisible() && thickness > 0;
        if (outline.Length > 1 && (stroked || fill.IsVisible()))
        {
            var lengths = dashes?.Select(length => Number(1.3 * length * thickness));
            string dash = lengths is null ? "" : $" stroke-dasharray=\"{string.Join(' ', lengths)}\"";
            string line = stroked ? $" stroke=\"{Palette.Hex(stroke)}\" stroke-width=\"{Number(thickness)}\"{dash}" : "";
            svg.Append($"<path fill=\"{Palette.Hex(fill)}\"{line} d=\"{outline}\"/>");
        }
    }
}
