using System.Security;

namespace OtGof.Reports.Text;

internal static class Html
{
    /// <summary>For an element's content.</summary>
    public static string Of(Phrase phrase) => phrase.Render(Escape, symbol => $"<var>{symbol}</var>");

    /// <summary>For a quoted attribute, and for elements that hold no others. Also valid XML.</summary>
    public static string Plain(Phrase phrase) => Escape(phrase.ToString());

    public static string Lines(string text) => string.Join('\n', text.ReplaceLineEndings("\n").Split('\n').Select(line => Plain(line)));

    public static string Escape(string words) => SecurityElement.Escape(words);
}
