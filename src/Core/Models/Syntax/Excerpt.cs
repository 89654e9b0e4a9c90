namespace OtGof.Models.Syntax;

/// <summary>A user's text, made short and printable for a message.</summary>
internal static class Excerpt
{
    private const int Length = 100;

    public static string Of(string text, int around = 0)
    {
        int start = Math.Clamp(around - (Length / 2), 0, Math.Max(0, text.Length - Length)), end = Math.Min(text.Length, start + Length);
        var shown = text[start..end].Select(c => char.IsWhiteSpace(c) ? ' ' : char.IsControl(c) || char.IsSurrogate(c) ? '?' : c);
        return $"{(start > 0 ? "..." : "")}{string.Concat(shown)}{(end < text.Length ? "..." : "")}";
    }
}
