using CsvHelper;

namespace OtGof.Tables.Formats;

/// <summary>CSV and its relatives.</summary>
internal static class DelimitedText
{
    /// <param name="open">Gives the text from its first wanted line on.</param>
    /// <param name="skipped">The number of lines before that.</param>
    /// <param name="separator">The character between fields.</param>
    /// <param name="quotesSpanLines">Whether a quoted field may hold line ends.</param>
    public static IEnumerable<Record> Records(Func<TextReader> open, int skipped, char separator, bool quotesSpanLines = true)
    {
        int LineOf(long number) => skipped + (int)number;
        var options = new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            SkipEmptyLines = false,
            AllowLineBreaksInQuotes = quotesSpanLines,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            MaxRecordSize = 3 * TableLimits.MaxLineBytes, // A line may triple on its way from Windows-1252 to UTF-8.

            // A stray quote within a line, as in 5" disk, does no harm. One that runs on swallows the rows below it.
            OnMalformedRecord = bad =>
            {
                if (quotesSpanLines && bad.RawRecord.AsSpan().ContainsAny('\n', '\r'))
                {
                    throw OpenQuote(LineOf(bad.LineNumber));
                }
            },
        };
        using var reader = CsvReader.Create(open(), options);
        for (int line = skipped; Next(line + 1);)
        {
            TableLimits.CheckSize(1, reader.FieldCount);
            var fields = new object?[reader.FieldCount];
            for (int i = 0; i < fields.Length; i++)
            {
                fields[i] = reader.GetString(i);
            }

            // In a lone column, pandas writes a missing value as "" to tell it from an empty line.
            line = LineOf(reader.LineNumber);
            bool hasQuotes = reader.RawRecord.Contains((byte)'"');
            yield return new Record(line, reader.RawRecord.SequenceEqual("\"\""u8) ? [double.NaN] : fields)
            {
                LastLine = hasQuotes ? line + LineEnds(reader.RawRecord) : line,
                MarkedAsText = hasQuotes ? QuotedFields(reader) : null,
            };
        }

        bool Next(int line)
        {
            try
            {
                return reader.Read();
            }
            catch (CsvFormatException)
            {
                throw OpenQuote(line);
            }
        }
    }

    private static int LineEnds(ReadOnlySpan<byte> text) => text.Count((byte)'\n') + text.Count((byte)'\r') - text.Count("\r\n"u8);

    private static bool[] QuotedFields(CsvReader reader)
    {
        var quoted = new bool[reader.FieldCount];
        for (int i = 0; i < quoted.Length; i++)
        {
            quoted[i] = reader.GetRawSpan(i).TrimStart(" \t"u8) is [(byte)'"', ..];
        }

        return quoted;
    }

    private static InputException OpenQuote(int line) => new($"A quotation mark on line {line} is not closed where it should be.", line);
}
