namespace OtGof.Tables;

/// <summary>Refuses a cell of a used column that is neither a finite number nor missing, and says how to get past it.</summary>
internal static class CellChecks
{
    private const int LongestCode = 40;

    public static void Run(Table table, IReadOnlyList<Column> columns, Range rows)
    {
        foreach (var column in columns)
        {
            if (column.First(EntryKind.Unreadable, rows) is { } damaged)
            {
                throw new InputException(
                    $"{table.Name}: column {column.Name} cannot be read, and may be damaged ({table.Text(damaged, column)}). "
                    + "--columns can choose the others.");
            }

            if (column.First(EntryKind.Word, rows) is { } word)
            {
                throw table.ErrorAt(word, column, $"which is not a number. {AdviceOnWord(table, columns, rows, column, word)}");
            }

            if (column.First(entry => double.IsInfinity(entry.Value), rows) is { } infinite)
            {
                throw table.ErrorAt(infinite, column, "which is infinite. Correct it, or write NA to leave the row out.");
            }

            CheckSymbols(table, column, rows);
        }
    }

    // 5 beside 4% is probably 5% too, and euros are not dollars. But accounts often give only the first amount its sign.
    private static void CheckSymbols(Table table, Column column, Range rows)
    {
        if (column.First(entry => entry.Symbol is not null, rows) is not { } first)
        {
            return;
        }

        char? symbol = column.Entries[first].Symbol;
        bool Differs(Entry entry) => entry.Value != 0 && entry.Symbol != symbol && (entry.Symbol is not null || symbol == '%');
        if (column.First(Differs, rows) is { } other)
        {
            throw table.ErrorAt(
                other, column, $"but row {first + 1} is in {symbol}. Use one unit in a column, or choose others with --columns.");
        }
    }

    private static string AdviceOnWord(Table table, IReadOnlyList<Column> columns, Range rows, Column column, int row)
    {
        string text = table.Text(row, column);
        if (!table.IsLegible(text))
        {
            return UserText.UnknownEncoding;
        }

        if (!column.IsNumeric(rows))
        {
            return "Choose numeric columns with --columns.";
        }

        bool canBeTyped = text.Length <= LongestCode && !text.AsSpan().ContainsAny(",'=\n\r");
        string missing = canBeTyped ? $"add --missing '{text}' if it stands for a missing value" : "write NA for a missing value";
        return $"Correct it, {missing}, or leave the column out with --columns.{AdviceOnLayout(table, columns, rows, row)}";
    }

    private static string AdviceOnLayout(Table table, IReadOnlyList<Column> columns, Range rows, int row)
    {
        const int NearTheTop = 10;
        var (start, count) = rows.GetOffsetAndLength(table.Rows);
        bool IsData(int other) => !table.SummaryLabels.ContainsKey(other + 1) && columns.Any(column => column.Entries[other].IsNumber);
        int first = Enumerable.Range(start, count).FirstOrDefault(IsData, start);
        int last = Enumerable.Range(start, count).Reverse().FirstOrDefault(IsData, start + count - 1);
        string range = $"--rows {first + 1}:{last + 1}";
        if (row > last)
        {
            return $" Or, if it is a note below the table, add {range}.";
        }

        string asHeader = TableOptions.ForHeaderAt(table.LineOf(row));
        if (row == 0 && !table.HasHeader)
        {
            return $" If that line names the columns, add {asHeader}.";
        }

        return row < first ? $" If that line belongs to the header, add {range}."
            : row < NearTheTop ? $" If that line names the columns, and the table starts there, add {asHeader}."
            : "";
    }
}
