namespace OtGof.Reports.Text;

internal static class Markdown
{
    // What CommonMark, GitHub and Pandoc would read as markup, mathematics or a citation.
    private const string Specials = "\\`*_{}[]<>|#$~^&@!";

    public static string Of(Phrase phrase) => phrase.Render(Escape, symbol => $"*{symbol}*");

    private static string Escape(string words) => string.Concat(words.Select(c => Specials.Contains(c) ? $"\\{c}" : $"{c}"));
}
