using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace OtGof.Tables;

/// <summary>Reads a number as it is written in any locale, and notes what it shows of the decimal mark.</summary>
internal static partial class NumberText
{
    private const int LongestNumber = 800;
    private const string Exponent = @"([eE][+-]?[0-9]+)?\z";
    private const NumberStyles Bare = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
    private static readonly SearchValues<char> Symbols = SearchValues.Create(Entry.Symbols);
    private static readonly string[] MissingMarks = ["NA", "na", ".", "N/A", "n/a", "<NA>", "NULL", "null"];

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

        if (text[0] is '#' or 'E' && SpreadsheetError().IsMatch(text))
        {
            return new(EntryKind.Missing);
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

        if (text.ContainsAny(Symbols))
        {
            return ParseWithSymbol(text.ToString());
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

    /// <summary>Gives what a spreadsheet's cell would hold: 0.432 for 43.2%, and -5 for an accountant's ($5).</summary>
    private static Entry ParseWithSymbol(string text)
    {
        if (WithSymbol().Match(text) is not { Success: true, Groups: var parts })
        {
            return new(EntryKind.Word);
        }

        char symbol = parts["symbol"].Value[0];
        string digits = parts["number"].Value;
        var number = Parse(digits is "-" ? "0" : parts["sign"].Value + digits);
        if (!number.IsNumber || !double.IsFinite(number.Value))
        {
            return new(EntryKind.Word);
        }

        double value = parts["bracket"].Success ? -number.Value : number.Value;
        return new(number.Kind, symbol == '%' ? Hundredth(value) : value, symbol);
    }

    // A division would often miss the double nearest to the decimal.
    private static double Hundredth(double value)
    {
        string[] parts = value.ToString(CultureInfo.InvariantCulture).Split('E');
        int exponent = parts is [_, var power] ? int.Parse(power, CultureInfo.InvariantCulture) : 0;
        return double.Parse(FormattableString.Invariant($"{parts[0]}e{exponent - 2}"), CultureInfo.InvariantCulture);
    }

    private static bool MayBeThousands(ReadOnlySpan<char> number) =>
        number.TrimStart("+-") is [not '0', .., '.', _, >= '0' and <= '9', _] and { Length: <= 7 } && !number.ContainsAny('e', 'E');

    private static char Plain(char c) => c switch
    {
        '−' or '–' => '-',
        '\'' or '’' or '\u00A0' or '\u2009' or '\u202F' => ' ',
        '￥' => '¥',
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

    [GeneratedRegex(
        $"""
        ^(?<sign>[+-])?[ ]*(US|[ACR])?(?<symbol>[{Entry.Symbols}])[ ]*(?<number>[+-]?[0-9.,][0-9., ]*)\z
        | ^(?<number>[+-]?[0-9.,][0-9., ]*([eE][+-]?[0-9]+)?)[ ]*(?<symbol>[{Entry.Symbols}])\z
        | ^(?<bracket>\()[ ]*(?<symbol>[{Entry.Symbols}])[ ]*(?<number>[0-9.,][0-9., ]*)\)\z
        | ^(?<symbol>[{Entry.Symbols}])[ ]*((?<bracket>\()(?<number>[0-9.,][0-9., ]*)\)|(?<number>-))\z
        | ^(?<bracket>\()(?<number>[0-9][0-9., ]*)(?<symbol>[{Entry.Symbols}])\)\z
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex WithSymbol();

    // The error values of Excel, also as its German, French, Spanish, Dutch and Czech editions write them, and of LibreOffice.
    [GeneratedRegex(
        @"^(#(N/[AD]|NV|N/B|NENÍ_K_DISPOZICI|GETTING_DATA|(NAME|NOM|NAAM|NÁZEV|¿NOMBRE)\?|¡?(DIV/0|DEEL/0|DĚLENÍ_NULOU|NULL|NULO?|NUM|REF"
        + @"|VALUE|SPILL|CALC|ERROR|FIELD|BLOCKED|UNKNOWN|WERT|ZAHL|BEZUG|VALEUR|NOMBRE|VALOR|WAARDE|GETAL|VERW|HODNOTA|ČÍSLO|ODKAZ)!)"
        + @"|Err:5[0-9]{2})\z")]
    private static partial Regex SpreadsheetError();

    // Thousands come in threes after one and the same mark, or in the Indian way: twos before the last three.
    [GeneratedRegex(
        @"^(?=\.?[0-9])([1-9][0-9]{0,2}((,[0-9]{3})+|( [0-9]{3})+|(,[0-9]{2})+,[0-9]{3})(?![eE])|[0-9]*)(\.[0-9]*)?" + Exponent)]
    private static partial Regex WithDecimalPoint();

    [GeneratedRegex(@"^(?=,?[0-9])([1-9][0-9]{0,2}((\.[0-9]{3})+|( [0-9]{3})+)(?![eE])|[0-9]*)(,[0-9]+)?" + Exponent)]
    private static partial Regex WithDecimalComma();
}
