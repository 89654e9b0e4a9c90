using System.Text;

namespace OtGof.Reports.Text;

/// <summary>
/// One line of words and mathematical symbols, which each format sets in its own way. A string becomes plain words, so
/// users' text can reach a page only through a format's escaping.
/// </summary>
internal readonly record struct Phrase
{
    // Stands on both sides of a symbol. Words cannot hold it, because they are cleared of control characters.
    private const char Fence = '\u0001';
    private readonly string? fenced;

    private Phrase(string fenced) => this.fenced = fenced.Length > 0 ? fenced : null;

    public bool IsEmpty => fenced is null;

    /// <summary>The phrase as one string that <see cref="Unpack"/> restores, to pass through a library that knows only strings.</summary>
    public string Packed => fenced ?? "";

    public static implicit operator Phrase(string? words) => new(string.Concat((words ?? "").EnumerateRunes().Select(Printable)));

    public static Phrase operator +(Phrase left, Phrase right) => new(left.fenced + right.fenced);

    public static Phrase Symbol(string name) => new(Fence + name + Fence);

    /// <summary>Such as "n = 50".</summary>
    public static Phrase Equation(string symbol, object value) => Symbol(symbol) + $" = {value}";

    public static Phrase Join(string separator, IEnumerable<Phrase> parts) =>
        new(string.Join(separator, parts.Where(part => !part.IsEmpty).Select(part => part.fenced)));

    /// <summary>The first and the last of some names, as in "normal … uniform".</summary>
    public static Phrase Range(IEnumerable<Phrase> names) => Join(" … ", names.Take(1).Concat(names.TakeLast(1)).Distinct());

    public static Phrase Unpack(string packed) => new(packed);

    public string Render(Func<string, string> words, Func<string, string> symbol) =>
        string.Concat(Packed.Split(Fence).Select((run, i) => i % 2 == 0 ? words(run) : symbol(run)));

    /// <summary>Cut to at most so many characters, with an ellipsis.</summary>
    public Phrase Shortened(int length)
    {
        int kept = 0;
        return ToString().Length <= length
            ? this
            : new(string.Concat(Packed.EnumerateRunes().Where(rune => rune.Value == Fence || ++kept < length)) + "…");
    }

    public override string ToString() => Render(words => words, symbol => symbol);

    private static Rune Printable(Rune rune) =>
        !Rune.IsControl(rune) && rune.Value is not (0xFFFE or 0xFFFF) ? rune : Rune.IsWhiteSpace(rune) ? new(' ') : Rune.ReplacementChar;
}
