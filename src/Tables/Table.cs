using OtGof.Tables.Diagnostics;
using OtGof.Tables.Formats;

namespace OtGof.Tables;

/// <summary>
/// A file's rows of data. One loop sorts the records, so each is a row, the header, or listed in <see cref="PassedOver"/>.
/// </summary>
internal sealed class Table
{
    private const int LongestQuote = 40;
    private readonly TableSource source;
    private readonly List<int> lines = [];
    private readonly List<PassedOver> passedOver = [];

    public Table(string name, TableSource source, TableOptions options)
    {
        if (source.Shape.Problem is { } problem)
        {
            throw problem;
        }

        this.source = source;
        Name = name;
        GivenMark = options.Decimal;
        Reword = options.Reword;
        var fields = ReadFields();
        if (Rows == 0)
        {
            throw new InputException("It has no rows of data.");
        }

        string[] names = source.Shape.Names ?? [.. fields.Select(_ => "")];
        int[] filled = [.. Enumerable.Range(0, names.Length).Where(j => names[j] != "" || fields[j].Exists(entry => !entry.IsEmpty))];
        int[] data = Array.TrueForAll(names, NamesRows) ? filled : [.. filled.SkipWhile(j => NamesRows(names[j]))];
        data = Array.FindAll(data, j => !names[j].StartsWith("__index_level_", StringComparison.Ordinal));
        HasRowNames = data.Length < filled.Length;
        Columns = [.. data.Select((j, i) => new Column(j, names[j] is "" || !IsLegible(names[j]) ? $"{i + 1}" : names[j], fields[j]))];
    }

    public string Name { get; }

    public int Rows => lines.Count;

    /// <summary>Without row names and unnamed empty columns. Users number these from 1.</summary>
    public IReadOnlyList<Column> Columns { get; }

    public bool HasHeader => source.Shape.Names is not null;

    public int? HeaderLine => source.Shape.HeaderLine;

    public IReadOnlyList<PassedOver> PassedOver => passedOver;

    public bool HasRowNames { get; }

    /// <summary>The rows, counted from 1, that the spreadsheet does not show.</summary>
    public HashSet<int> HiddenRows { get; } = [];

    /// <summary>The rows, counted from 1, with a label such as "Total".</summary>
    public Dictionary<int, string> SummaryLabels { get; } = [];

    public DecimalMark? GivenMark { get; }

    /// <inheritdoc cref="TableOptions.Reword"/>
    public Func<string, string> Reword { get; }

    public DecimalMark? UsualMark => source.UsualMark;

    public IEnumerable<string> Warnings => source.Warnings.Concat(source.Shape.Warnings);

    /// <summary>The line, or row of the sheet, on which a row of data starts.</summary>
    public int LineOf(int row) => lines[row];

    /// <summary>Whether a text came through the file's encoding whole.</summary>
    public bool IsLegible(string text) => !source.IsEncodingUnknown || !text.Contains(UserText.Undecoded, StringComparison.Ordinal);

    /// <summary>A column's cells as the file has them, one for each row.</summary>
    public IEnumerable<string> Texts(Column column) =>
        source.Records.Where(record => lines.BinarySearch(record.Line) >= 0).Select(record => record.Text(column.Field));

    public string Text(int row, Column column) => Texts(column).ElementAt(row);

    /// <summary>A cell's text, cut short for a message.</summary>
    public string Quote(int row, Column column)
    {
        string text = Text(row, column);
        return text.Length > LongestQuote ? $"{text[..LongestQuote]}..." : text;
    }

    /// <summary>An error about one cell, which names its row, column and text: "... holds 'abc', <paramref name="remark"/>".</summary>
    public InputException ErrorAt(int row, Column column, string remark)
    {
        string place = source.Place is null ? "" : $" ({source.Place} {lines[row]})";
        return new($"{Name}: row {row + 1}{place}, column {column.Name} holds '{Quote(row, column)}', {Reword(remark)}", lines[row]);
    }

    /// <summary>An error that the file's warnings may explain.</summary>
    public InputException Error(string message) => new(Reword(string.Join(' ', Warnings.Prepend(message))));

    // What R and pandas leave above their row names, and call them when they read and save such a file again.
    private static bool NamesRows(string name) => name is "" or "...1" || name.StartsWith("Unnamed: 0", StringComparison.Ordinal);

    private List<Entry>[] ReadFields()
    {
        TableLimits.CheckSize(1, source.Shape.Width);
        List<Entry>[] fields = [.. Enumerable.Range(0, source.Shape.Width).Select(_ => new List<Entry>())];
        if (source.SkippedLines > 0)
        {
            PassOver(1, source.SkippedLines, Tables.PassedOver.Skipped);
        }

        foreach (var record in source.Records.Where(record => record.Line != HeaderLine))
        {
            if (WhyNotData(record) is { } reason)
            {
                PassOver(record.Line, record.LastLine, reason);
            }
            else
            {
                AddRow(record, fields);
            }
        }

        return fields;
    }

    private string? WhyNotData(Record record) => record switch
    {
        _ when source.HoldsOnlyData => null,
        { IsBlank: true } => record.FilledCount == 0 ? Tables.PassedOver.Empty : "rule",
        { IsComment: true } => "comment",
        _ when record.Line >= source.Shape.FirstLine => null,
        _ => record.Line > HeaderLine ? "below the header" : "above the table",
    };

    private void PassOver(int first, int last, string reason)
    {
        if (passedOver is [.., var run] && run.Reason == reason && run.Last + 1 == first)
        {
            passedOver[^1] = run with { Last = last };
            return;
        }

        TableLimits.CheckSize(passedOver.Count, 1);
        passedOver.Add(new(first, last, reason));
    }

    private void AddRow(Record record, List<Entry>[] fields)
    {
        bool isLong = record.Length > fields.Length && record.FilledLength > fields.Length;
        if (isLong || (record.Length < fields.Length && !source.Shape.MayEndEarly))
        {
            throw new InputException(
                $"Row {Rows + 1} ({source.Place} {record.Line}) has {record.FilledLength} fields, but the table has {fields.Length}. "
                + "Put text that holds the separator in quotes, and write NA for a missing value; --separator names the separator.",
                record.Line);
        }

        lines.Add(record.Line);
        TableLimits.CheckSize(Rows, fields.Length);
        for (int j = 0; j < fields.Length; j++)
        {
            fields[j].Add(record[j]);
        }

        if (record.IsHidden)
        {
            HiddenRows.Add(Rows);
        }

        if (SummaryRows.LabelOf(record) is { } label)
        {
            SummaryLabels[Rows] = label;
        }
    }
}
