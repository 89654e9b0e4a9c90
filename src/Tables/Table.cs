using OtGof.Tables.Formats;

namespace OtGof.Tables;

/// <summary>A file's rows of data, without its titles, comments, empty rows, unnamed empty columns and row names.</summary>
internal sealed class Table
{
    private readonly TableSource source;
    private readonly List<int> lines = [];

    public Table(string name, TableSource source, DecimalMark? givenMark)
    {
        (Name, this.source, GivenMark) = (name, source, givenMark);
        var fields = source.Shape.Problem is { } problem ? throw problem : ReadFields();
        if (Rows == 0)
        {
            throw new InputException("It has no rows of data.");
        }

        string[] names = source.Shape.Names ?? [.. fields.Select(_ => "")];
        int[] filled =
            [.. Enumerable.Range(0, names.Length).Where(j => names[j] != "" || fields[j].Exists(e => e.Kind != EntryKind.Empty))];
        int[] data = Array.Exists(names, n => !NamesRows(n)) ? [.. filled.SkipWhile(j => NamesRows(names[j]))] : filled;
        data = Array.FindAll(data, j => !names[j].StartsWith("__index_level_", StringComparison.Ordinal));
        HasRowNames = data.Length < filled.Length;
        Columns = [.. data.Select((j, i) => new Column(j, names[j] is "" ? $"{i + 1}" : names[j], fields[j]))];
    }

    public string Name { get; }

    public int Rows => lines.Count;

    /// <summary>Users number these from 1.</summary>
    public IReadOnlyList<Column> Columns { get; }

    public bool HasHeader => source.Shape.Names is not null;

    public bool HasRowNames { get; }

    public DecimalMark? GivenMark { get; }

    public DecimalMark? UsualMark => source.UsualMark;

    public IEnumerable<string> Warnings => new[] { source.Warning, source.Shape.Warning }.OfType<string>();

    /// <summary>An error about one cell, which names its row, column and text: "... holds 'abc', <paramref name="remark"/>".</summary>
    public InputException ErrorAt(int row, Column column, string remark)
    {
        string place = source.Place is null ? "" : $" ({source.Place} {lines[row]})";
        string text = source.Records.First(record => record.Line == lines[row]).Quote(column.Field);
        return new($"{Name}: row {row + 1}{place}, column {column.Name} holds {text}, {remark}", lines[row]);
    }

    /// <summary>A column's cells as the file has them, one for each row.</summary>
    public IEnumerable<string> Texts(Column column) =>
        source.Records.Where(record => lines.BinarySearch(record.Line) >= 0).Select(record => record.Text(column.Field));

    // What R and pandas leave above their row names, and call them when they read and save such a file again.
    private static bool NamesRows(string name) => name is "" or "...1" || name.StartsWith("Unnamed: 0", StringComparison.Ordinal);

    private List<Entry>[] ReadFields()
    {
        var shape = source.Shape;
        TableLimits.CheckSize(1, shape.Width);
        List<Entry>[] fields = [.. Enumerable.Range(0, shape.Width).Select(_ => new List<Entry>())];
        foreach (var record in source.Records.Where(record => record.Line >= shape.FirstLine && !record.IsBlank && !record.IsComment))
        {
            if (record.Length > shape.Width ? record.FilledLength > shape.Width : record.Length < shape.Width && !shape.MayEndEarly)
            {
                throw new InputException(
                    $"Row {Rows + 1} ({source.Place} {record.Line}) has {record.FilledLength} fields, but the table has {shape.Width}. "
                    + "Put text that holds the separator in quotes, and write NA for a missing value; --separator names the separator.",
                    record.Line);
            }

            lines.Add(record.Line);
            TableLimits.CheckSize(Rows, shape.Width);
            for (int j = 0; j < fields.Length; j++)
            {
                fields[j].Add(record[j]);
            }
        }

        return fields;
    }
}
