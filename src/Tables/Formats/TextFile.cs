using System.Text;
using OtGof.Tables.Layout;

namespace OtGof.Tables.Formats;

/// <summary>
/// A table as text. The separator is found by trying each on the first lines and keeping the one that yields the most
/// numbers.
/// </summary>
internal sealed class TextFile
{
    private const string SeparatorCharacters = "\t;|, ";
    private const int UsualFieldLength = 8;
    private readonly ArraySegment<byte> bytes;
    private readonly Encoding encoding;
    private readonly TableOptions options;
    private readonly int skipped;

    private TextFile(ArraySegment<byte> bytes, TableOptions options)
    {
        this.bytes = bytes;
        this.options = options;
        encoding = UserText.EncodingOf(bytes);

        // Excel's way to name the separator.
        if (Lines().FirstOrDefault().Text?.Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char mark, ..]
            && SeparatorCharacters.IndexOf(mark, StringComparison.Ordinal) is >= 0 and var named)
        {
            this.options = options with { Separator = options.Separator ?? (Separator)named };
            skipped = 1;
        }

        skipped = Math.Max(skipped, options.Skip);
    }

    public static TableSource Open(ArraySegment<byte> bytes, TableOptions options)
    {
        // Counting line ends refuses an oversized file before it is parsed. Some lines are allowed for titles and comments.
        CheckLineLengths(bytes);
        var source = new TextFile(bytes, options).BestReading();
        int lines = Math.Max(bytes.AsSpan().Count((byte)'\n'), bytes.AsSpan().Count((byte)'\r'));
        TableLimits.CheckSize(lines - Preview.MaxRecords, source.Shape.Width);
        return source;
    }

    private static void CheckLineLengths(ReadOnlySpan<byte> rest)
    {
        while (rest.Length > TableLimits.MaxLineBytes)
        {
            int end = rest[..(TableLimits.MaxLineBytes + 1)].LastIndexOfAny((byte)'\n', (byte)'\r');
            if (end < 0)
            {
                throw new InputException($"A line is longer than the limit of {TableLimits.MaxLineBytes >> 20} MiB.");
            }

            rest = rest[(end + 1)..];
        }
    }

    private TableSource BestReading()
    {
        var uncommented = Lines().Select(line => line.Text).Where(line => line is not ([] or ['#', ..]));
        string[] start = [.. Preview.Take(uncommented, line => line.Length / UsualFieldLength)];
        if (start.Sum(line => (long)line.Count(c => c < ' ' && c != '\t')) * 20 > start.Sum(line => (long)line.Length) + 100)
        {
            throw new InputException("It is not text, an Excel workbook, Parquet or gzip. Save it in one of these forms.");
        }

        bool Occurs(Separator separator) => start.Any(line => line.Contains(SeparatorCharacters[(int)separator], StringComparison.Ordinal));
        var readings = Enum.GetValues<Separator>().Where(s => options.Separator is { } given ? s == given : Occurs(s))
            .Select(separator => (Separator: separator, Source: Read(separator, start))).ToList();

        // Between tabs, a space belongs to the text, unless the tabs themselves only pad.
        if (readings is [(Separator.Tab, { Shape: { Width: > 1, IsRagged: false, HasGaps: false, Score: > 0 } }), ..])
        {
            readings.RemoveAll(reading => reading.Separator == Separator.Space);
        }
        else if (readings is [(Separator.Tab, _), ..] && !Occurs(Separator.Space))
        {
            readings.Add((Separator.Space, Read(Separator.Space, start)));
        }

        var best = readings.Select(reading => reading.Source).MaxBy(source => source.Shape.Score);
        if (best is null)
        {
            return Read(Separator.Comma, start);
        }

        return options.Separator is null && MayBeOneColumn(best) && WholeLines() is { Shape.HasOnlyNumbers: true } single ? single : best;
    }

    // "1,5" and "1 234" are one number each when a single name stands above them.
    private bool MayBeOneColumn(TableSource source) =>
        source.Shape.Score == 0 || source.Shape.HasOneNameAbove || (source.Shape.Names is null && options.Decimal == DecimalMark.Comma);

    private TableSource WholeLines() => Source(Lines().Select(line => new Record(line.Number, [line.Text])), DecimalMark.Point);

    private TableSource Read(Separator separator, string[] start) => separator == Separator.Space ? Aligned(start) : Delimited(separator);

    private TableSource Delimited(Separator separator)
    {
        // Semicolons come from locales where a point may separate thousands.
        char character = SeparatorCharacters[(int)separator];
        var source = Source(
            DelimitedText.Records(OpenText, skipped, character), separator == Separator.Semicolon ? null : DecimalMark.Point);
        if (source.Shape.Problem is null)
        {
            return source;
        }

        // An open quote must be reported. It must not hand the file to a wrong separator that happens to get past it.
        var lineByLine = TableShape.Find(DelimitedText.Records(OpenText, skipped, character, quotesSpanLines: false), options.Header);
        return source with { Shape = lineByLine with { Problem = source.Shape.Problem } };
    }

    private TableSource Aligned(string[] start)
    {
        var byWords = Source(AlignedText.ByWords(Lines()), DecimalMark.Point, mayEndEarly: false);
        if (!byWords.Shape.IsRagged && byWords.Shape.Problem is null)
        {
            return byWords;
        }

        // Spaces in the name of a lone column, as in "Week 1", separate nothing.
        static bool HasSeveralValues(string line) => line.Trim().AsSpan().ContainsAny(' ', '\t') && line.Any(char.IsDigit);
        var rows = start.SkipWhile(line => line.Any(char.IsLetter));
        if (options.Separator is null && byWords.Shape.Width == 1 && !rows.Any(HasSeveralValues))
        {
            return WholeLines();
        }

        var byPosition = Source(AlignedText.ByPosition(Lines(), AlignedText.Boundaries(start)), DecimalMark.Point);
        return byPosition.Shape.Score > byWords.Shape.Score ? byPosition : byWords;
    }

    private TableSource Source(IEnumerable<Record> records, DecimalMark? usualMark, bool mayEndEarly = true)
    {
        records = options.Missing.ReplaceWords(records);
        var shape = TableShape.Find(records, options.Header, mayEndEarly);
        bool isEncodingUnknown = encoding == UserText.AsciiOnly;
        bool losesNames = isEncodingUnknown
            && shape.Names?.Any(name => name.Contains(UserText.Undecoded, StringComparison.Ordinal)) is true;
        return new(records, shape)
        {
            UsualMark = usualMark,
            Place = "line",
            SkippedLines = skipped,
            IsEncodingUnknown = isEncodingUnknown,
            Warnings = losesNames ? [$"Columns whose names cannot be read go by their numbers. {UserText.UnknownEncoding}"] : [],
        };
    }

    private IEnumerable<(int Number, string Text)> Lines()
    {
        using var reader = OpenText();
        for (int number = skipped + 1; reader.ReadLine() is { } line; number++)
        {
            yield return (number, line);
        }
    }

    private TextReader OpenText()
    {
        var reader = UserText.Open(bytes, encoding);
        for (int i = 0; i < skipped && reader.Peek() >= 0; i++)
        {
            reader.ReadLine();
        }

        return reader;
    }
}
