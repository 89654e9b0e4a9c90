namespace OtGof.Tables.Layout;

/// <summary>
/// Tells the header from titles, comments and data. Whatever might be data is kept as data: a wrong guess then ends in
/// a message about a stray word, never in a row that is silently lost.
/// </summary>
internal sealed class HeaderSearch(Body body, List<Record> preview, bool mayEndEarly)
{
    private readonly List<Record> records = body.Records;

    public TableShape Find(bool? hasHeader)
    {
        if (hasHeader is { } told)
        {
            return told ? Under(records[0], records[0].Line + 1) ?? Mismatch(records[0]) : Headless(records[0].Line);
        }

        int above = records.FindLastIndex(records.IndexOf(body.Anchor), IsText);
        var first = records[above + 1];
        if (NumberedHeader(first, above) is { } numbered)
        {
            return numbered;
        }

        if (above < 0)
        {
            return CommentedHeader(first) ?? Headless(first.Line);
        }

        var line = records[above];
        if (above > 0 && records[above - 1] is var upper && OutranksAsHeader(upper, line))
        {
            return Under(upper, IsUnits(line) ? first.Line : line.Line)!;
        }

        bool isTitle = line.FilledCount == 1 || line.Line + 1 < first.Line;
        return Under(line, first.Line) ?? (isTitle ? Headless(first.Line) : Mismatch(line));
    }

    // A row of data with all its numbers missing is not text.
    private bool IsText(Record record) => record.Length == body.Length
        ? body.Numbers(record) == 0 && body.Words(record) > body.NumericColumns.Count(j => record[j].Kind == EntryKind.Missing)
        : !record.HasNumber && Enumerable.Range(0, record.Length).Any(j => record[j].IsWord);

    // Of two full lines of words, the lower is the header, unless it holds units or may be a row with one stray word.
    private bool OutranksAsHeader(Record upper, Record lower)
    {
        bool isFull = upper.Line + 1 == lower.Line && upper.Length == lower.Length && !upper.HasNumber
            && upper.FilledCount >= lower.FilledCount && body.Words(upper) >= body.Words(lower) && Under(upper, 0) is not null;
        bool isTitleOfOneColumn = upper.FilledCount == 1 && upper.Text(upper.FilledLength - 1).Contains(' ', StringComparison.Ordinal);
        return isFull && (IsUnits(lower) || (body.Words(lower) == 1 && !isTitleOfOneColumn));
    }

    private bool IsUnits(Record line)
    {
        string[] words = [.. body.NumericColumns.Where(j => line[j].IsWord).Select(line.Text)];
        bool Repeats() => words.Distinct().Count() < words.Length;
        return words.Length > 0 && (Array.TrueForAll(words, word => word is ['(', .., ')'] or ['[', .., ']']) || Repeats());
    }

    // pandas names columns 0, 1, 2, ... by default, and tables of years name them 2019, 2020, ...
    private TableShape? NumberedHeader(Record first, int above)
    {
        if (above >= 0 && Under(records[above], 0) is not null && records[above].FilledCount > 1)
        {
            return null;
        }

        int[] columns = [.. body.NumericColumns.Where(j => first[j].IsNumber)];
        bool counts = columns.Length > 0 && first.Length == body.Length
            && columns.Index().All(j => first[j.Item] == new Entry(EntryKind.Plain, first[columns[0]].Value + j.Index));
        bool fromZero = counts && first[columns[0]].Value == 0;
        if (fromZero && first[0].Kind == EntryKind.Empty && body.NumericColumns[0] == 0)
        {
            return Shape(first, 0, first.Line + 1);
        }

        var below = body.Typical.Where(record => record != first).SelectMany(record => columns.Select(j => record[j])).ToList();
        string warning = $"The numbers on line {first.Line} were taken for the names of the columns. If they are data, add --no-header.";
        bool isSeries = fromZero && above < 0 && body.Length == 1;
        return counts && (columns.Length > 1 || isSeries) && 20 * below.Count(entry => entry.IsInteger) < below.Count
            ? Shape(first, 0, first.Line + 1) with { Warning = warning }
            : null;
    }

    // NumPy writes the header as a comment.
    private TableShape? CommentedHeader(Record first)
    {
        if (preview.Find(record => record.Line == first.Line - 1) is not { HasNumber: false } comment)
        {
            return null;
        }

        string[] names =
            [.. Enumerable.Range(0, comment.Length).Select(j => j == 0 ? comment.Text(j).TrimStart('#', ' ') : comment.Text(j))];
        names = names.Length == body.Length + 1 && names[0] is "" ? names[1..] : names;
        return names.Length == body.Length ? new(first.Line, names.Length) { Names = names } : null;
    }

    /// <summary>The table under this header, or null if the header does not fit the data.</summary>
    private TableShape? Under(Record header, int firstLine)
    {
        int named = body.NumericColumns.Count(j => header[j].Kind != EntryKind.Empty);
        bool fits = header.Length >= body.FilledLength && 2 * named >= body.NumericColumns.Length
            && (header.FilledLength <= body.Length || mayEndEarly);
        return fits ? Shape(header, 0, firstLine)
            : header.Length == body.FilledLength - 1 && StartsWithRowNames(firstLine) ? Shape(header, 1, firstLine)
            : null;
    }

    // R's write.table leaves the row names without a field in the header.
    private bool StartsWithRowNames(int firstLine)
    {
        var rows = body.Typical.FindAll(record => record.Line >= firstLine);
        return rows.TrueForAll(record => record[0].IsWord || record[0].IsInteger)
            && rows.DistinctBy(record => record.Text(0)).Count() == rows.Count;
    }

    private static TableShape Shape(Record header, int unnamed, int firstLine) => new(firstLine, header.Length + unnamed)
    {
        Names = [.. Enumerable.Repeat("", unnamed), .. Enumerable.Range(0, header.Length).Select(header.Text)],
    };

    private TableShape Headless(int firstLine) => new(firstLine, body.Length);

    private TableShape Mismatch(Record header) => Headless(header.Line + 1) with
    {
        Problem = new InputException(
            $"Line {header.Line} has {header.FilledCount} names, but the rows below it have {body.FilledLength} fields. "
            + $"If it is a title, add --skip {header.Line}. If the numbers have decimal commas, put them in quotes or use semicolons.",
            header.Line),
    };
}
