namespace OtGof.Tables;

/// <summary>Decides what 1,234 and 1.234 mean: by the rest of the column, else by the user's word, else by the other columns.</summary>
internal sealed class DecimalMarks(Table table, Range rows)
{
    private readonly Lazy<DecimalMark?> ofFile = new(() => ShownByFile(table));

    /// <exception cref="InputException">The column has both marks, or nothing tells which it has.</exception>
    public DecimalMark Of(Column column)
    {
        if (column.First(EntryKind.DecimalPoint, rows) is { } point && column.First(EntryKind.DecimalComma, rows) is { } comma)
        {
            string other = $"row {Math.Min(point, comma) + 1} has a decimal {(point > comma ? "comma" : "point")}";
            throw table.ErrorAt(Math.Max(point, comma), column, $"but {other}. Use one decimal mark in a column.");
        }

        if (Find(column) is { } mark)
        {
            return mark;
        }

        int? withComma = column.First(EntryKind.AmbiguousComma, rows);
        throw table.ErrorAt(
            withComma ?? column.First(EntryKind.AmbiguousPoint, rows)!.Value,
            column,
            $"which is ambiguous: the {(withComma is null ? "point" : "comma")} may be a decimal mark or separate thousands. "
            + "Name the decimal mark with --decimal point or --decimal comma.");
    }

    public DecimalMark? Find(Column column)
    {
        if (column.First(entry => entry.IsAmbiguous, rows) is null)
        {
            return DecimalMark.Point;
        }

        // Three decimals after a point are everyday data. Only a comma, or a file from a locale of commas, raises a doubt.
        return ShownBy(column, rows) ?? ShownBy(column, ..) ?? table.GivenMark ?? ofFile.Value
            ?? (column.First(EntryKind.AmbiguousComma, rows) is null ? table.UsualMark : null);
    }

    private static DecimalMark? ShownBy(Column column, Range rows) =>
        (column.First(EntryKind.DecimalPoint, rows), column.First(EntryKind.DecimalComma, rows)) switch
        {
            (not null, null) => DecimalMark.Point,
            (null, not null) => DecimalMark.Comma,
            _ => null,
        };

    private static DecimalMark? ShownByFile(Table table)
    {
        var shown = table.Columns.Where(column => column.IsNumeric(..)).Select(column => ShownBy(column, ..));
        return shown.OfType<DecimalMark>().Distinct().ToList() is [var only] ? only : null;
    }
}
