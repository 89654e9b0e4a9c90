using System.Globalization;
using System.Runtime.CompilerServices;
using System.Security;
using System.Text;

namespace OtGof.Reports.Text;

/// <summary>
/// HTML or SVG written as an interpolated string. Every value in it is escaped unless it is markup itself, so forgetting is safe.
/// A <see cref="Phrase"/> gets its symbols set in italics; for an attribute, take its <c>ToString()</c>.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Markup(int literalLength, int formattedCount)
{
    private readonly StringBuilder html = new(literalLength + (16 * formattedCount));

    public static Markup Empty => new(0, 0);

    public bool IsEmpty => html.Length == 0;

    /// <summary>For text that holds nothing of a user's, such as our stylesheets.</summary>
    public static Markup Trusted(string html)
    {
        var markup = Empty;
        markup.AppendLiteral(html);
        return markup;
    }

    public static Markup Of(Phrase phrase) => $"{phrase}";

    public static Markup Of(Phrase phrase, Func<string, Markup> symbol) => Trusted(phrase.Render(Escape, name => symbol(name).ToString()));

    /// <summary>Text that keeps its line breaks, and loses its other control characters.</summary>
    public static Markup Lines(string text) =>
        $"{string.Join('\n', text.ReplaceLineEndings("\n").Split('\n').Select(line => (Phrase)line))}";

    public static Markup If(bool condition, Markup markup) => condition ? markup : Empty;

    public static Markup Each<T>(IEnumerable<T> items, Func<T, Markup> render) => Trusted(string.Concat(items.Select(render)));

    public void AppendLiteral(string literal) => html.Append(literal);

    public void AppendFormatted(Markup markup) => html.Append(markup.html);

    // An equation stays on one line.
    public void AppendFormatted(Phrase phrase) =>
        html.Append(Of(phrase, symbol => $"<var>{symbol}</var>").html.Replace("</var> = ", "</var>\u00A0=\u00A0"));

    public void AppendFormatted<T>(T value, string? format = null) =>
        html.Append(Escape(value is IFormattable number ? number.ToString(format, CultureInfo.InvariantCulture) : value?.ToString() ?? ""));

    public override string ToString() => html.ToString();

    private static string Escape(string words) => SecurityElement.Escape(words);
}
