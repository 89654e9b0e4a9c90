using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace OtGof;

/// <summary>Text as editors and spreadsheets save it: UTF-8 or UTF-16 with or without a mark, or else Windows-1252.</summary>
internal static partial class UserText
{
    public const int MaxBytes = 16 << 20;

    /// <summary>What <see cref="AsciiOnly"/> makes of any other byte.</summary>
    public const char Undecoded = '\uFFFD';

    public const string UnknownEncoding = "The file's encoding is neither UTF-8 nor Windows-1252. Save it as UTF-8.";
    private const int BytesJudged = 1 << 16;
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>For text in an unknown encoding, where a guess would garble names.</summary>
    public static Encoding AsciiOnly { get; } =
        Encoding.GetEncoding("us-ascii", EncoderFallback.ReplacementFallback, new DecoderReplacementFallback($"{Undecoded}"));

    /// <summary>The text of a small file such as a study, without a mark and with "\n" for every line end.</summary>
    public static string Read(string path) => Decode(UserFile.Read(path, MaxBytes), path);

    /// <inheritdoc cref="Read"/>
    /// <exception cref="InputException">The encoding is unknown, and matters outside comments.</exception>
    public static string Decode(ArraySegment<byte> bytes, string name = "The file")
    {
        var encoding = EncodingOf(bytes);
        using var reader = Open(bytes, encoding);
        string text = reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        if (encoding == AsciiOnly && UndecodedOutsideComment().Match(text) is { Success: true } match)
        {
            int line = text.AsSpan(0, match.Index).Count('\n') + 1;
            throw new InputException($"{name}, line {line}: A character cannot be read. {UnknownEncoding}", line);
        }

        return text;
    }

    /// <summary>A mark at the start of the bytes overrules the encoding.</summary>
    public static TextReader Open(ArraySegment<byte> bytes, Encoding encoding) =>
        new StreamReader(bytes.AsStream(), encoding, detectEncodingFromByteOrderMarks: true);

    public static Encoding EncodingOf(ReadOnlySpan<byte> bytes)
    {
        // Digits and punctuation leave every other byte of UTF-16 zero, and no other text has zeros at all.
        var start = bytes[..Math.Min(bytes.Length, 4096)];
        Span<int> zeros = [0, 0];
        for (int i = 0; i < start.Length; i++)
        {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }

        bool hasWideMark = bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..];
        return zeros[1] > start.Length / 4 && zeros[0] <= zeros[1] / 4 ? Encoding.Unicode
            : zeros[0] > start.Length / 4 && zeros[1] <= zeros[0] / 4 ? Encoding.BigEndianUnicode
            : hasWideMark || Utf8.IsValid(bytes) ? Encoding.UTF8
            : bytes is not [0xEF, 0xBB, 0xBF, ..] && IsPlausibleWindows1252(bytes) ? Windows1252
            : AsciiOnly;
    }

    /// <summary>Any bytes can be read as Windows-1252, but those of other encodings give words that no Western language has.</summary>
    private static bool IsPlausibleWindows1252(ReadOnlySpan<byte> bytes)
    {
        const int LongestWord = 40;
        var rest = bytes[Math.Max(0, bytes.IndexOfAnyInRange((byte)0x80, (byte)0xFF) - LongestWord)..];
        string text = Windows1252.GetString(rest[..Math.Min(rest.Length, BytesJudged)]);
        string[] words = [.. Word().Matches(text).Select(match => match.Value).Where(word => !Ascii.IsValid(word)).Distinct()];
        return 5 * words.Count(Garbled().IsMatch) < words.Length;
    }

    [GeneratedRegex(@"[A-Za-z\u0080-\u009F\u00A1-\uFFFF]+")]
    private static partial Regex Word();

    [GeneratedRegex(
        """
        [\u0080-\u009Fƒˆ˜¦¨¬¯¸¤]                 # undefined bytes, and signs that nobody types
        | [^\u0000-\u007F«»“”„‘’…–—•]{4}         # Cyrillic, Greek and East Asian words
        | ^[^\u0000-\u007F«»“”„‘’…–—•°²³]{3}$
        | [a-z][À-ÖØ-ÞŠŒŽŸ]                      # a capital within a word, as Mac Roman gives
        | \p{L}[¡¢£¥§©¶¹¼½¾¿‚„”†‡‰‹›]\p{L}       # a sign within a word, as DOS and Central European pages give
        | \p{L}³\p{Ll}{2}
        | [ÂÃÄÅÎÐÑ][\u00A1-\u00BFŒœŠšŸŽž\u2010-\u2122] | â€   # UTF-8
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Garbled();

    [GeneratedRegex("""^(?>([^#"'\n\uFFFD]+|"[^"\n\uFFFD]*"|'[^'\n\uFFFD]*')*)(["'][^\n\uFFFD]*)?\uFFFD""", RegexOptions.Multiline)]
    private static partial Regex UndecodedOutsideComment();
}
