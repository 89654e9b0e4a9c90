using System.Security;

namespace OtGof.Reports.Text;

internal static class Html
{
    /// <summary>For an element's content. An equation stays on one line.</summary>
    public static string Of(Phrase phrase) =>
        phrase.Render(Escape, symbol => $"<var>{symbol}</var>").Replace("</var> = ", "</var>\u00A0=\u00A0", StringComparison.Ordinal);

    /// <summary>For a quoted attribute, and for elements that hold no others. Also valid XML.</summary>
    public static string Plain(Phrase phrase) => Escape(phrase.ToString());

    public static string Lines(string text) => string.Join('\n', text.ReplaceLineEndings("\n").Split('\n').Select(line => Plain(line)));

    public static string Escape(string words) => SecurityElement.Escape(words);
}
