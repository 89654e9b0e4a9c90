using OtGof.Tables.Diagnostics;

namespace OtGof.Tables;

internal sealed record OmittedColumn(string Name, string Reason);

/// <summary>The numbers taken from a table, with an account of all that was not taken.</summary>
/// <param name="Source">The file's name.</param>
/// <param name="Sample">The numbers, with their columns' names and their rows' numbers.</param>
/// <param name="OmittedColumns">The columns that were not used.</param>
/// <param name="OmittedRows">The rows, counted from 1, that lack a value in a used column.</param>
/// <param name="Warnings">Doubts about how the file was read.</param>
internal sealed record DataSet(
    string Source, Sample Sample, IReadOnlyList<OmittedColumn> OmittedColumns, IReadOnlyList<int> OmittedRows,
    IReadOnlyList<string> Warnings)
{
    public IReadOnlyList<string> Columns => Sample.ColumnNames!;

    public bool WereColumnsChosen { get; private init; }

    public int? HeaderLine { get; private init; }

    /// <summary>The file's lines that are neither the header nor a row.</summary>
    public IReadOnlyList<PassedOver> PassedOver { get; private init; } = [];

    /// <summary>The value that these rows share, if they are one of a <see cref="GroupedData"/>'s groups.</summary>
    public string? Group { get; init; }

    public static DataSet Of(Selection selection)
    {
        var (table, wanted, rows) = selection;
        return Of(table, ColumnChoice.Of(table, wanted, rows.In(table)), rows.In(table), wereAskedFor: wanted.Count > 0);
    }

    public static DataSet Of(Table table, IReadOnlyList<Column> columns, Range rows, bool wereAskedFor)
    {
        CellChecks.Run(table, columns, rows);
        var (start, count) = rows.GetOffsetAndLength(table.Rows);
        var incomplete = new bool[count];
        foreach (var column in columns)
        {
            for (int i = 0; i < count; i++)
            {
                incomplete[i] |= !column.Entries[start + i].IsNumber;
            }
        }

        int[] RowNumbers(bool lacking) =>
            [.. Enumerable.Range(start + 1, count).Where(number => incomplete[number - start - 1] == lacking)];
        int[] kept = RowNumbers(lacking: false);
        if (kept is [])
        {
            string sparsest = columns.MinBy(column => column.Tally(rows).Numbers)!.Name;
            throw new InputException(
                $"{table.Name}: every row lacks a value, most often in column {sparsest}. Choose others with --columns.");
        }

        var sample = SampleOf(columns, kept, new DecimalMarks(table, rows));
        string[] doubts =
        [
            .. table.Warnings,
            .. HiddenRowWarnings(table, kept),
            .. wereAskedFor ? [] : MixedColumnWarnings(table, rows),
            .. wereAskedFor ? [] : Identifiers.Warnings(sample),
            .. SummaryRows.Warnings(sample, table.SummaryLabels),
            .. LikelyCodes.Warnings(sample),
        ];
        string[] warnings = [.. doubts.Select(table.Reword)];
        return new(table.Name, sample, [.. Omitted(table, columns, rows, wereAskedFor)], RowNumbers(lacking: true), warnings)
        {
            WereColumnsChosen = wereAskedFor,
            HeaderLine = table.HeaderLine,
            PassedOver = table.PassedOver,
        };
    }

    private static Sample SampleOf(IReadOnlyList<Column> columns, int[] rowNumbers, DecimalMarks marks)
    {
        var sample = new Sample(rowNumbers.Length, columns.Count)
        {
            ColumnNames = [.. columns.Select(column => column.Name)],
            RowNumbers = rowNumbers,
        };
        foreach (var (j, column) in columns.Index())
        {
            var mark = marks.Of(column);
            for (int i = 0; i < rowNumbers.Length; i++)
            {
                sample[i, j] = column.Entries[rowNumbers[i] - 1].ValueWith(mark);
            }
        }

        return sample;
    }

    private static IEnumerable<string> HiddenRowWarnings(Table table, int[] rowNumbers)
    {
        int[] hidden = [.. rowNumbers.Where(table.HiddenRows.Contains).Select(number => table.LineOf(number - 1))];
        if (hidden is not [])
        {
            yield return $"The sheet hides or filters out {hidden.Length} of the rows that are used (sheet "
                + $"{(hidden.Length == 1 ? "row" : "rows")} {Abridged.List(hidden)}). To test only those shown, copy them to a new sheet.";
        }
    }

    // Labels and levels are at most whole numbers, so a column with decimals is rather a measurement with many odd values.
    private static IEnumerable<string> MixedColumnWarnings(Table table, Range rows)
    {
        foreach (var column in table.Columns.Where(column => !column.IsNumeric(rows)))
        {
            if (column.First(entry => entry.IsNumber && !entry.IsInteger, rows) is not null
                && column.First(EntryKind.Word, rows) is { } word)
            {
                yield return $"Column {column.Name} has numbers, but is left out, because more of its rows hold text, such as "
                    + $"'{table.Quote(word, column)}' in row {word + 1}. Correct the text, or choose the columns with --columns.";
            }
        }
    }

    private static IEnumerable<OmittedColumn> Omitted(Table table, IReadOnlyList<Column> used, Range rows, bool wereAskedFor)
    {
        var fields = used.Select(column => column.Field).ToHashSet();
        string Reason(Column column) => column.Tally(rows) switch
        {
            (0, 0) => "empty",
            (0, _) => "text",
            var (numbers, words) when numbers < words => $"text in {words} rows, numbers in {numbers}",
            _ => wereAskedFor ? "not chosen" : "no match in the other file",
        };
        var others = table.Columns.Where(column => !fields.Contains(column.Field))
            .Select(column => new OmittedColumn(column.Name, Reason(column)));
        return table.HasRowNames ? others.Prepend(new("row names", "not data")) : others;
    }
}
