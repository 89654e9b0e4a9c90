using OxyPlot;

namespace OtGof.Reports.Plotting;

/// <summary>The colours of all figures, on white paper and on a dark screen. The series' are Okabe and Ito's.</summary>
internal static class Palette
{
    private static readonly List<(OxyColor Light, string Dark)> Pairs = [];

    public static OxyColor Ink { get; } = Pair("#1a1a1a", "#e6e6e6");

    public static OxyColor Paper { get; } = Pair("#ffffff", "#16181c");

    public static OxyColor Muted { get; } = Pair("#949494", "#7c828a");

    public static OxyColor Bar { get; } = Pair("#b8b8b8", "#626872");

    public static OxyColor Band { get; } = Pair("#d9d9d9", "#41464e");

    public static OxyColor Gridline { get; } = Pair("#ececec", "#2a2e34");

    public static OxyColor Blue { get; } = Pair("#0072b2", "#4ea8e6");

    public static OxyColor Vermilion { get; } = Pair("#d55e00", "#f58238");

    public static OxyColor BlueTint { get; } = Pair("#cfe6f7", "#1c3a52");

    public static OxyColor VermilionTint { get; } = Pair("#fbdfc6", "#523018");

    public static IReadOnlyList<OxyColor> Series { get; } =
    [
        Blue, Vermilion, Pair("#009e73", "#1fbf92"), Pair("#cc79a7", "#dd92bc"), Ink, Pair("#e69f00", "#f0e442"),
        Pair("#56b4e9", "#b5e0fa"), Pair("#6e6e6e", "#a0a0a0"),
    ];

    /// <summary>For the tests that stand beside the variants of the transport test, in every panel with the same colour.</summary>
    public static IReadOnlyList<OxyColor> Rivals { get; } =
    [
        Pair("#5e3c99", "#b39ddb"), Pair("#8a8a1f", "#cfcf5a"), Pair("#c2185b", "#ff6f9f"), Pair("#6b3e08", "#d9a066"),
        Pair("#00838f", "#4dd0e1"), Pair("#2e5d1e", "#8bc46f"), Pair("#546e7a", "#9fb6c1"),
    ];

    /// <summary>Figures carry their light colours as attributes, which these rules override.</summary>
    public static string DarkRules => string.Concat(
        from pair in Pairs
        from property in (string[])["fill", "stroke"]
        select $"  .plot [{property}=\"{Hex(pair.Light)}\"] {{ {property}: {pair.Dark}; }}\n");

    public static string Hex(OxyColor colour) => colour.IsVisible() ? $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}" : "none";

    private static OxyColor Pair(string light, string dark)
    {
        Pairs.Add((OxyColor.Parse(light), dark));
        return Pairs[^1].Light;
    }
}
