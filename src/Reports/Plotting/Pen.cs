using OxyPlot;

namespace OtGof.Reports.Plotting;

internal enum Marker
{
    None,
    Circle,
    Square,
    Triangle,
    Diamond,
    Nabla,
}

/// <summary>How one series is drawn. Series differ in marker and dash as well as colour, and so survive printing in grey.</summary>
internal sealed record Pen(OxyColor Colour, Marker Marker = Marker.None, LineStyle Line = LineStyle.None, double Size = 3.2)
{
    private static readonly LineStyle[] Dashes = [LineStyle.Solid, LineStyle.Dash, LineStyle.Dot, LineStyle.DashDot, LineStyle.LongDash];

    public static int SeriesInAFigure => Palette.Series.Count;

    public static int RivalsInAFigure => Palette.Rivals.Count;

    /// <summary>Drawn around a point to flag it.</summary>
    public static Pen Ring { get; } = new(Palette.Vermilion, Marker.Circle, Size: 6.5) { IsHollow = true };

    public bool IsHollow { get; init; }

    /// <summary>In a legend, the colour of the patch on which these markers lie.</summary>
    public OxyColor? Halo { get; init; }

    /// <summary>Once the markers are used up, they come again hollow.</summary>
    public static Pen OfSeries(int index)
    {
        var (round, shape) = Math.DivRem(index, Dashes.Length);
        return new(Palette.Series[index], Marker.Circle + shape, Dashes[shape]) { IsHollow = round > 0 };
    }

    /// <summary>Rivals have colours that no series has, and hollow markers.</summary>
    public static Pen OfRival(int index)
    {
        // The shapes run backwards, so that the first rivals differ in them too from the first series.
        int shape = Dashes.Length - 1 - (index % Dashes.Length);
        return new(Palette.Rivals[index], Marker.Circle + shape, Dashes[shape]) { IsHollow = true };
    }

    /// <summary>The corners of a marker of radius 1, of about the circle's area; null for the circle.</summary>
    public ScreenPoint[]? Outline => Marker switch
    {
        Marker.Square => [new(-0.9, -0.9), new(0.9, -0.9), new(0.9, 0.9), new(-0.9, 0.9)],
        Marker.Triangle => [new(0, -1.3), new(1.2, 0.8), new(-1.2, 0.8)],
        Marker.Diamond => [new(0, -1.3), new(1.2, 0), new(0, 1.3), new(-1.2, 0)],
        Marker.Nabla => [new(0, 1.3), new(1.2, -0.8), new(-1.2, -0.8)],
        _ => null,
    };
}
