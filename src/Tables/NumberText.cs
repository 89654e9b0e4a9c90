using System.Globalization;
using System.Text.RegularExpressions;

namespace OtGof.Tables;

/// <summary>Reads a number as it is written in any locale, and notes what it shows of the decimal mark.</summary>
internal static partial class NumberText
{
    private const int LongestNumber = 800;
    private const string Exponent = @"([eE][+-]?[0-9]+)?\z";
    private const NumberStyles Bare = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
    private static readonly string[] MissingMarks = ["NA", "na", ".", "N/A", "n/a", "#N/A", "<NA>", "NULL", "null"];

    public static Entry Parse(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        if (text.IsEmpty)
        {
            return default;
        }

        if (double.TryParse(text, Bare, CultureInfo.InvariantCulture, out double value))
        {
            return double.IsNaN(value) ? new(EntryKind.Missing)
                : !text.Contains('.') ? new(EntryKind.Plain, value)
                : new(MayBeThousands(text) ? EntryKind.AmbiguousPoint : EntryKind.DecimalPoint, value);
        }

        foreach (string mark in MissingMarks)
        {
            if (text.SequenceEqual(mark))
            {
                return new(EntryKind.Missing);
            }
        }

        return text.Length > LongestNumber ? new(EntryKind.Word) : ParseTypeset(text);
    }

    private static Entry ParseTypeset(ReadOnlySpan<char> typeset)
    {
        Span<char> text = stackalloc char[typeset.Length];
        for (int i = 0; i < text.Length; i++)
        {
            text[i] = Plain(typeset[i]);
        }

        var unsigned = text[0] is '+' or '-' ? text[1..] : text;
        if (unsigned is "∞" || MemoryExtensions.Equals(unsigned, "inf", StringComparison.OrdinalIgnoreCase))
        {
            return new(EntryKind.Plain, text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity);
        }

        if (unsigned is not [(>= '0' and <= '9') or '.' or ',', ..])
        {
            return new(EntryKind.Word);
        }

        return (WithDecimalPoint().IsMatch(unsigned), WithDecimalComma().IsMatch(unsigned)) switch
        {
            (true, true) when text.Contains(',') => new(EntryKind.AmbiguousComma, Read(text, ',')),
            (true, true) => new(text.Contains('.') ? EntryKind.AmbiguousPoint : EntryKind.Plain, Read(text, '.')),
            (true, false) => new(EntryKind.DecimalPoint, Read(text, '.')),
            (false, true) => new(EntryKind.DecimalComma, Read(text, ',')),
            _ => new(EntryKind.Word),
        };
    }

    private static bool MayBeThousands(ReadOnlySpan<char> number) =>
        number.TrimStart("+-") is [not '0', .., '.', _, >= '0' and <= '9', _] and { Length: <= 7 } && !number.ContainsAny('e', 'E');

    private static char Plain(char c) => c switch
    {
        '−' or '–' => '-',
        '\'' or '’' or '\u00A0' or '\u2009' or '\u202F' => ' ',
        >= '\uFF01' and <= '\uFF5E' => (char)(c - '\uFF01' + '!'), // The full-width forms of East Asian keyboards.
        _ => c,
    };

    private static double Read(Span<char> text, char decimalMark)
    {
        int length = 0;
        foreach (char c in text)
        {
            if (c == decimalMark || c is not (' ' or ',' or '.'))
            {
                text[length++] = c == decimalMark ? '.' : c;
            }
        }

        return double.Parse(text[..length], Bare, CultureInfo.InvariantCulture);
    }

    // Thousands come in threes after one and the same mark, or in the Indian way: twos before the last three.
    [GeneratedRegex(
        @"^(?=\.?[0-9])([1-9][0-9]{0,2}((,[0-9]{3})+|( [0-9]{3})+|(,[0-9]{2})+,[0-9]{3})(?![eE])|[0-9]*)(\.[0-9]*)?" + Exponent)]
    private static partial Regex WithDecimalPoint();

    [GeneratedRegex(@"^(?=,?[0-9])([1-9][0-9]{0,2}((\.[0-9]{3})+|( [0-9]{3})+)(?![eE])|[0-9]*)(,[0-9]+)?" + Exponent)]
    private static partial Regex WithDecimalComma();
}
