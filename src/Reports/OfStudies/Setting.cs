using OtGof.Inference;
using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>One setting of a test, as tables and figures name it.</summary>
/// <param name="Head">The head of its column.</param>
/// <param name="ValueIn">Its value in a cell; null where it does not apply.</param>
/// <param name="Describe">A value in running text, such as "spherical grid".</param>
internal sealed record Setting(Phrase Head, Func<Cell, string?> ValueIn, Func<string, Phrase> Describe)
{
    public static Setting Test { get; } = new("test", cell => Catalog.AbbreviationOf(cell.Test), value => value);

    public static Setting Kernel { get; } = Named("kernel", cell => cell.Kernel);

    public static Setting A { get; } = Symbolic("a", cell => cell.A);

    public static Setting Gamma { get; } = Symbolic("γ", cell => cell.Gamma is { } gamma ? Numbers.Exact(gamma) : null);

    public static Setting Repeats { get; } =
        new("repeats", cell => cell.Repeats is { } count ? $"{count}" : null, value => $"repeats = {value}");

    public static IReadOnlyList<Setting> All { get; } =
    [
        Test,
        Named("calibration", cell => cell.Calibration),
        Kernel,
        Named("grid", cell => cell.Grid),
        Named("reference", cell => cell.Reference),
        new(
            "standardized",
            cell => cell.Standardize switch { true => "yes", false => "no", null => null },
            value => value == "yes" ? "standardized" : "not standardized"),
        Symbolic("m", cell => cell.M is { } m ? $"{m}" : null),
        Repeats,
        Gamma,
        A,
    ];

    public Phrase In(Cell cell) => ValueIn(cell) is { } value ? Describe(value) : default;

    private static Setting Named(string noun, Func<Cell, string?> valueIn) => new(noun, valueIn, value => $"{value} {noun}");

    private static Setting Symbolic(string symbol, Func<Cell, string?> valueIn) =>
        new(Phrase.Symbol(symbol), valueIn, value => Phrase.Equation(symbol, value));
}
