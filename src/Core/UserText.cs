using System.Text;
using System.Text.Unicode;

namespace OtGof;

/// <summary>Text as editors and spreadsheets save it: UTF-8 or UTF-16 with or without a mark, or else Windows-1252.</summary>
internal static class UserText
{
    public const int MaxBytes = 16 << 20;

    /// <summary>The text of a small file such as a study, without a mark and with "\n" for every line end.</summary>
    public static string Read(string path) => Decode(UserFile.Read(path, MaxBytes));

    /// <inheritdoc cref="Read"/>
    public static string Decode(ArraySegment<byte> bytes)
    {
        using var reader = Open(bytes, EncodingOf(bytes));
        return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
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

        return zeros[1] > start.Length / 4 && zeros[0] <= zeros[1] / 4 ? Encoding.Unicode
            : zeros[0] > start.Length / 4 && zeros[1] <= zeros[0] / 4 ? Encoding.BigEndianUnicode
            : Utf8.IsValid(bytes) ? Encoding.UTF8
            : CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    }
}
