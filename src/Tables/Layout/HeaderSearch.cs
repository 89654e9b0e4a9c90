namespace OtGof.Tables.Layout;

/// <summary>
/// Tells the header from titles, comments and data. Whatever might be data is kept as data, so that a wrong guess ends in
/// a message about a stray word. Where another reading is plausible, a warning names the options that choose it.
/// </summary>
internal sealed class HeaderSearch(Body body, List<Record> preview, bool mayEndEarly)
{
    private readonly List<Record> records = body.Records;

    public TableShape Find(bool? hasHeader)
    {
        if (hasHeader is { } told)
        {
            return told ? Under(records[0]) ?? Mismatch(records[0]) : Headless(records[0].Line);
        }

        var top = records[..records.IndexOf(body.Anchor)];
        int firstHeader = top.Find(NamesEveryColumn)?.Line ?? int.MaxValue;
        int above = top.FindLastIndex(record => IsText(record) && !IsRowOfWords(record, hasHeaderAbove: firstHeader < record.Line));
        var first = records[above + 1];
        var shape = above < 0 ? CommentedHeader(first) ?? Headless(first.Line) : FromText(above);
        shape = WithNumericHeader(shape, first, above < 0 ? null : records[above]);
        return top.FindLast(record => record.Line < shape.HeaderLine && MayBeData(record)) is { } lost
            ? shape.Warn($"Line {lost.Line} has numbers, but was passed over, because line {shape.HeaderLine} was taken for the header.")
            : shape;
    }

    private static bool Repeat(string[] words) => words.Distinct().Count() < words.Length;

    // Single letters are more often names than units, and a dash among units stands for none.
    private static bool AreUnits(string[] words) => words.All(word => Vocabulary.IsUnit(word) || word is "-")
        && words.Any(word => Vocabulary.IsUnit(word) && (word.Length > 1 || !char.IsLetter(word[0]) || Repeat(words)));

    private bool MayBeData(Record record) =>
        record.Length == body.Length && record.FilledLength == body.FilledLength && body.Numbers(record) > 0;

    // A row of data with all its numbers missing is not text.
    private bool IsText(Record record)
    {
        if (record.Length == body.Length)
        {
            return body.Numbers(record) == 0 && body.Words(record) > body.NumericColumns.Count(j => record[j].Kind == EntryKind.Missing);
        }

        var fields = Enumerable.Range(0, record.Length);
        return fields.Any(j => body.IsWord(record, j)) && fields.All(j => !record[j].IsNumber || body.IsWord(record, j));
    }

    // A lone field above a wider table is rather a title.
    private bool NamesEveryColumn(Record record) => IsText(record) && (record.Length > 1 || body.Length == 1)
        && Under(record) is { Names: { } names }
        && body.NumericColumns.All(j => j == 0 || names[j] != "")
        && body.NumericColumns.DistinctBy(j => names[j]).Count() == body.NumericColumns.Length;

    /// <summary>Whether a line without numbers is a row of data all the same, such as one below the limit of detection.</summary>
    private bool IsRowOfWords(Record record, bool hasHeaderAbove)
    {
        string[] words = body.WordsOf(record);
        if (words is [] || (hasHeaderAbove && AreUnits(words)))
        {
            return false;
        }

        if (record.Length == body.Length && HasLabelsOfData(record, hasHeaderAbove))
        {
            return true;
        }

        if (hasHeaderAbove)
        {
            // A few placeholders among many other words are rather names that look like them.
            return 2 * words.Count(Vocabulary.IsPlaceholder) >= words.Length || !body.NumericColumns.Any(j => record[j].IsWord);
        }

        // Without a header above it, LOD or Nd may well be a name.
        bool mayBeNames = !Repeat(words) && words.Any(word => char.IsLetter(word[0]));
        return words.All(Vocabulary.IsPlaceholder) && !mayBeNames;
    }

    // A column of y and n may well be named y, so without a header above it a label must be numbered, as S1 is.
    private bool HasLabelsOfData(Record record, bool hasHeaderAbove)
    {
        int[] columns = Array.FindAll(body.LabelColumns, j => record[j].IsWord);
        bool Recurs(int j)
        {
            string pattern = Vocabulary.WithoutDigits(record.Text(j));
            return body.Below(record).Where(row => Vocabulary.WithoutDigits(row.Text(j)) == pattern).Skip(1).Any();
        }

        return columns.Any(j => hasHeaderAbove || record.Text(j).Any(char.IsDigit)) && columns.All(Recurs);
    }

    /// <param name="last">The last line of text above the data, as an index of the records.</param>
    private TableShape FromText(int last)
    {
        var line = records[last];
        int firstLine = records[last + 1].Line;
        if (last > 0 && FromTwoLines(last) is { } shape)
        {
            return shape;
        }

        if (Under(line, firstLine) is { } fitting)
        {
            return fitting;
        }

        bool isTitle = line.FilledCount == 1 || line.LastLine + 1 < firstLine;
        return isTitle ? Headless(firstLine) : Mismatch(line);
    }

    // Of two full lines of words, the lower is the header, unless it describes the columns or may be a row with one stray word.
    private TableShape? FromTwoLines(int last)
    {
        var upper = records[last - 1];
        var lower = records[last];
        int firstLine = records[last + 1].Line;
        if (lower.FilledCount == 1 && Under(lower) is null && NamesEveryColumn(upper))
        {
            return Under(upper, firstLine);
        }

        string[] words = body.WordsOf(lower);
        if (words is [] || !Covers(upper, lower))
        {
            return null;
        }

        if (words.All(Vocabulary.IsMetadata))
        {
            return Under(last > 1 && Covers(records[last - 2], upper) ? records[last - 2] : upper, firstLine);
        }

        if (AreUnits(words))
        {
            return Under(upper, firstLine);
        }

        if (upper.LastLine + 1 < lower.Line)
        {
            return null;
        }

        string otherwise = $"add {TableOptions.ForHeaderAt(upper.Line)}";
        if (Repeat(words))
        {
            return Under(upper, firstLine)!.Warn($"Line {lower.Line} was taken for units, and passed over. If it is data, {otherwise}.");
        }

        bool isTitleOfOneColumn = upper.FilledCount == 1 && upper.Text(upper.FilledLength - 1).Contains(' ', StringComparison.Ordinal);
        if (words.Length == 1)
        {
            return isTitleOfOneColumn ? null : Under(upper, lower.Line);
        }

        return NamesEveryColumn(upper)
            ? Under(lower, firstLine)?.Warn($"Line {lower.Line} was taken for the header. If line {upper.Line} is the header, {otherwise}.")
            : null;
    }

    private bool Covers(Record upper, Record lower) => upper.Length == lower.Length && IsText(upper)
        && upper.FilledCount >= lower.FilledCount && body.Words(upper) >= body.Words(lower) && Under(upper) is not null;

    /// <summary>Reconsiders a reading in which <paramref name="first"/> is the first row of data.</summary>
    private TableShape WithNumericHeader(TableShape shape, Record first, Record? above)
    {
        if (shape.FirstLine > first.Line || Under(first) is not { Names: { } names } numbered)
        {
            return shape;
        }

        int signs = new NumericHeader(body, first, shift: names.Length - first.Length).Signs();
        bool isNamed = shape.Names is not null
            && (above is null ? body.Length > 1 : shape.HeaderLine != above.Line || NamesEveryColumn(above));

        // A cell that is merged over several columns leaves gaps in the line above the numbers.
        bool isMerged = !isNamed && above is { FilledCount: > 1 } && above.Length == first.Length && above.LastLine + 1 == first.Line;
        signs += isMerged && signs > 0 ? 1 : 0;
        var next = records.Find(record => record.Line > first.Line);
        var units = next is not null && IsText(next) && AreUnits(body.WordsOf(next)) ? next : null;
        signs += units is null ? 0 : NumericHeader.Likely;
        if (isNamed || signs < NumericHeader.Likely)
        {
            string asHeader = TableOptions.ForHeaderAt(first.Line);
            string doubt = $"Line {first.Line} was read as data. If its numbers name the columns, add {asHeader}.";
            return signs >= (isNamed ? NumericHeader.Likely : NumericHeader.Possible) ? shape.Warn(doubt) : shape;
        }

        if (isMerged && body.NumericColumns.Length < names.Length)
        {
            numbered = numbered with { Names = [.. names.Select((name, j) => name is "" ? above!.Text(j) : name)] };
        }

        numbered = numbered with { FirstLine = (units ?? first).LastLine + 1 };
        string asData = (first == records[0] ? "" : $"--skip {first.Line - 1} ") + "--no-header";
        return signs >= NumericHeader.Certain
            ? numbered
            : numbered.Warn($"The numbers on line {first.Line} were taken for the names of the columns. If they are data, add {asData}.");
    }

    // NumPy writes the header as a comment.
    private TableShape? CommentedHeader(Record first)
    {
        if (preview.Find(record => record.Line == first.Line - 1) is not { HasNumber: false, IsComment: true } comment)
        {
            return null;
        }

        string[] names =
            [.. Enumerable.Range(0, comment.Length).Select(j => j == 0 ? comment.Text(j).TrimStart('#', ' ') : comment.Text(j))];
        names = names.Length == body.Length + 1 && names[0] is "" ? names[1..] : names;
        return names.Length == body.Length ? new(first.Line, names.Length) { Names = names, HeaderLine = comment.Line } : null;
    }

    /// <summary>The table under this header, or null if the header does not fit the data.</summary>
    private TableShape? Under(Record header, int? firstLine = null)
    {
        int named = body.NumericColumns.Count(j => !header[j].IsEmpty);
        bool fits = header.Length >= body.FilledLength && 2 * named >= body.NumericColumns.Length
            && (header.FilledLength <= body.Length || mayEndEarly);
        if (!fits && !(header.Length == body.FilledLength - 1 && StartWithRowNames(body.Below(header))))
        {
            return null;
        }

        string[] names = [.. Enumerable.Repeat("", fits ? 0 : 1), .. Enumerable.Range(0, header.Length).Select(header.Text)];
        return new(firstLine ?? header.LastLine + 1, names.Length) { Names = names, HeaderLine = header.Line };
    }

    // R's write.table leaves the row names without a field in the header.
    private static bool StartWithRowNames(List<Record> rows) =>
        rows.TrueForAll(row => row[0].IsWord || row[0].IsInteger || row.IsMarkedAsText(0))
        && rows.DistinctBy(row => row.Text(0)).Count() == rows.Count;

    private TableShape Headless(int firstLine) => new(firstLine, body.Length);

    private TableShape Mismatch(Record header) => Headless(header.Line + 1) with
    {
        Problem = new InputException(
            $"Line {header.Line} has {header.FilledCount} names, but the rows below it have {body.FilledLength} fields. "
            + $"If it is a title, add --skip {header.LastLine}, and also --header if the next line names the columns. "
            + "If the numbers have decimal commas, put them in quotes or use semicolons.",
            header.Line),
    };
}
