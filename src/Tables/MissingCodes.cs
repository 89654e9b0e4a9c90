namespace OtGof.Tables;

/// <summary>What the user says stands for a missing value, besides NA and its like.</summary>
internal sealed class MissingCodes
{
    private readonly HashSet<string> words = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<(string? Column, double Value)> numbers = [];

    /// <param name="lists">Words and numbers, singly or joined by commas. "age=99" holds for one column only.</param>
    public MissingCodes(params IEnumerable<string> lists)
    {
        foreach (string code in lists.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries)))
        {
            int equals = code.LastIndexOf('=');
            if (NumberText.Parse(code) is { IsNumber: true } number)
            {
                numbers.Add((null, number.Value));
            }
            else if (equals > 0 && code[0] is not ('<' or '>') && NumberText.Parse(code.AsSpan(equals + 1)) is { IsNumber: true } scoped)
            {
                numbers.Add((code[..equals], scoped.Value));
            }
            else
            {
                words.Add(code);
            }
        }
    }

    /// <summary>Words are replaced before the layout is judged, so that a row of them cannot pass for a header.</summary>
    public IEnumerable<Record> ReplaceWords(IEnumerable<Record> records) => words.Count == 0 ? records : records.Select(ReplaceWords);

    /// <summary>Numbers are replaced afterwards, since one of them may also name a column.</summary>
    public void ReplaceNumbers(Table table)
    {
        var marks = new DecimalMarks(table, ..);
        foreach (var (name, code) in numbers)
        {
            foreach (var column in name is null ? table.Columns : [ColumnChoice.One(table, name)])
            {
                var mark = marks.Find(column);
                for (int row = 0; row < table.Rows; row++)
                {
                    // A file of single precision holds -99.9 as the float nearest to it.
                    var entry = column.Entries[row];
                    double value = mark is null ? entry.Value : entry.ValueWith(mark.Value);
                    if (entry.IsNumber && (value == code || (value == (float)code && !double.IsInteger(value))))
                    {
                        column.Entries[row] = new(EntryKind.Missing);
                    }
                }
            }
        }
    }

    private Record ReplaceWords(Record record)
    {
        for (int field = 0; field < record.Length; field++)
        {
            if (record[field].IsWord && words.Contains(record.Text(field)))
            {
                record.MarkMissing(field);
            }
        }

        return record;
    }
}
