namespace OtGof.Tables;

/// <summary>Decides what 1,234 and 1.234 mean: by the rest of the column, else by the user's word, else by the other columns.</summary>
internal sealed class DecimalMarks(Table table, Range rows)
{
    private readonly Lazy<DecimalMark?> ofFile = new(() => ShownByFile(table));

    public DecimalMark Of(Column column)
    {
        if (column.First(EntryKind.DecimalPoint, rows) is { } point && column.First(EntryKind.DecimalComma, rows) is { } comma)
        {
            var (later, earlier, mark) = point > comma ? (point, comma, "comma") : (comma, point, "point");
            throw table.ErrorAt(later, column, $"but row {earlier + 1} has a decimal {mark}. Use one decimal mark in a column.");
        }

        int? doubtfulComma = column.First(EntryKind.AmbiguousComma, rows);
        if ((doubtfulComma ?? column.First(EntryKind.AmbiguousPoint, rows)) is not { } row)
        {
            return DecimalMark.Point;
        }

        // Three decimals after a point are everyday data. Only a comma, or a file from a locale of commas, raises a doubt.
        return ShownBy(column, rows) ?? ShownBy(column, ..) ?? table.GivenMark ?? ofFile.Value
            ?? (doubtfulComma is null ? table.UsualMark : null)
            ?? throw table.ErrorAt(
                row,
                column,
                $"which is ambiguous: the {(doubtfulComma is null ? "point" : "comma")} may be a decimal mark or separate thousands. "
                + "Name the decimal mark with --decimal point or --decimal comma.");
    }

    private static DecimalMark? ShownBy(Column column, Range rows) =>
        (column.First(EntryKind.DecimalPoint, rows), column.First(EntryKind.DecimalComma, rows)) switch
        {
            (not null, null) => DecimalMark.Point,
            (null, not null) => DecimalMark.Comma,
            _ => null,
        };

    private static DecimalMark? ShownByFile(Table table) =>
        table.Columns.Where(column => column.IsNumeric(..)).Select(column => ShownBy(column, ..)).OfType<DecimalMark>().Distinct().ToList()
            is [var only] ? only : null;
}
