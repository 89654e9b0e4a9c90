using System.Text;

namespace OtGof.Reports.Text;

/// <summary>Text that compiles under pdfLaTeX with no package and either font encoding.</summary>
internal static class Latex
{
    private const string LatinWithoutGlyph = "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";
    private const string Greek = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

    private static readonly string[] GreekNames =
    [
        "alpha", "beta", "gamma", "delta", "varepsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi", "pi", "rho",
        "sigma", "tau", "upsilon", "varphi", "chi", "psi", "omega", "Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Phi", "Psi",
        "Omega",
    ];

    public static string Of(Phrase phrase) => phrase
        .Render(Escape, symbol => Greek.Contains(symbol, StringComparison.Ordinal) ? Escape(symbol) : $"${symbol}$")
        .Replace("$ = ", "$~=~", StringComparison.Ordinal);

    private static string Escape(string words) => string.Concat(words.EnumerateRunes().Select(Escape))
        .Replace("--", "-{}-{}", StringComparison.Ordinal);

    private static string Escape(Rune rune) => rune.Value switch
    {
        '#' or '$' or '%' or '&' or '_' or '{' or '}' => $"\\{rune}",
        '\\' => @"\textbackslash{}",
        '^' => @"\textasciicircum{}",
        '~' => @"\textasciitilde{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        '"' => @"\texttt{\char34}",
        '`' => @"\textasciigrave{}",

        // At the start of a row these would be read as an argument of the line break before it.
        '[' or ']' or '*' => $"{{{rune}}}",
        '–' => @"\textendash{}",
        '…' => @"\dots{}",
        '↑' => @"$\uparrow$",
        '↓' => @"$\downarrow$",
        '†' => @"$\dagger$",
        '‡' => @"$\ddagger$",
        '°' => @"$\circ$",
        '¶' => @"\P{}",
        '§' => @"\S{}",
        < 0x7F => rune.ToString(),
        >= 0xC0 and <= 0x17F when !LatinWithoutGlyph.Contains((char)rune.Value) => rune.ToString(),
        _ when Greek.IndexOf(rune.ToString(), StringComparison.Ordinal) is >= 0 and int index => $"$\\{GreekNames[index]}$",

        // XeLaTeX and LuaLaTeX can set any character; pdfLaTeX would stop, so it gets the code point.
        _ => $"{{\\ifdefined\\Umathchar {rune}\\else[U+{rune.Value:X4}]\\fi}}",
    };
}
