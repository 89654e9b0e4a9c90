namespace OtGof.Tables.Layout;

/// <summary>What the bulk of a preview looks like: the usual length of its rows, and which columns hold numbers.</summary>
internal sealed class Body
{
    private readonly Dictionary<int, Dictionary<Style, int>> styleCounts = [];

    /// <param name="preview">Records, of which at least one has a number.</param>
    public Body(List<Record> preview)
    {
        Records = preview.FindAll(record => !record.IsComment);
        Typical = [.. Records.Where(record => record.HasNumber).GroupBy(record => record.Length).MaxBy(same => (same.Count(), same.Key))!];
        Length = Typical[0].Length;
        FilledLength = Typical.Max(record => record.FilledLength);
        int[] withNumbers = [.. Enumerable.Range(0, FilledLength).Where(j => Typical.Exists(record => record[j].IsNumber))];
        int[] numeric = Array.FindAll(withNumbers, j => Typical.Sum(record => record[j].IsNumber ? 1 : record[j].IsWord ? -1 : 0) >= 0);
        NumericColumns = numeric is [] ? withNumbers : numeric;
        LabelColumns = [.. Enumerable.Range(0, FilledLength).Except(NumericColumns)];
        Anchor = Typical.Find(record => Words(record) == 0 && 2 * Numbers(record) > NumericColumns.Length)
            ?? Typical.Find(record => Numbers(record) > 0)
            ?? Typical[0];
    }

    /// <summary>The preview without comments.</summary>
    public List<Record> Records { get; }

    /// <summary>The records that have a number and the usual length.</summary>
    public List<Record> Typical { get; }

    public int Length { get; }

    /// <summary>The length without columns at the end that are empty throughout.</summary>
    public int FilledLength { get; }

    public int[] NumericColumns { get; }

    public int[] LabelColumns { get; }

    /// <summary>The first record that is plainly data. The header, if any, is above it.</summary>
    public Record Anchor { get; }

    /// <summary>A word, or a number written unlike all others of its column: "2000" in quotes, or 95% above bare numbers.</summary>
    public bool IsWord(Record record, int field)
    {
        if (!record[field].IsNumber)
        {
            return record[field].IsWord;
        }

        var style = Style.Of(record, field);
        if (style == default)
        {
            return false;
        }

        // The fields of a longer or shorter line do not stand above their columns.
        bool isTypical = record.Length == Length;
        var counts = StyleCounts(isTypical ? field : NumericColumns[^1]);
        return counts.GetValueOrDefault(style) == (isTypical ? 1 : 0) && counts.ContainsKey(default);
    }

    /// <summary>How many of the numeric columns have a word in this record.</summary>
    public int Words(Record record) => NumericColumns.Count(j => IsWord(record, j));

    public int Numbers(Record record) => NumericColumns.Count(j => record[j].IsNumber && !IsWord(record, j));

    /// <summary>The record's words in the numeric columns.</summary>
    public string[] WordsOf(Record record) => [.. NumericColumns.Where(j => IsWord(record, j)).Select(record.Text)];

    /// <summary>The typical records below this one.</summary>
    public List<Record> Below(Record record) => Typical.FindAll(other => other.Line > record.Line);

    /// <summary>The digits read as numbers. They count for more in a row where no word still holds a possible separator.</summary>
    public long Merit() => Typical.Sum(record =>
        NumericColumns.Sum(j => record[j].IsNumber ? record.Text(j).Count(char.IsDigit) : 0L) * (IsFullySplit(record) ? 4 : 1));

    private static bool IsFullySplit(Record record) =>
        !Enumerable.Range(0, record.Length).Any(j => record[j].IsWord && record.Text(j).AsSpan().ContainsAny(",;|\t"));

    private Dictionary<Style, int> StyleCounts(int field)
    {
        if (!styleCounts.TryGetValue(field, out var counts))
        {
            counts = Typical.Where(record => record[field].IsNumber).CountBy(record => Style.Of(record, field)).ToDictionary();
            styleCounts[field] = counts;
        }

        return counts;
    }

    private readonly record struct Style(bool IsMarkedAsText, char? Symbol)
    {
        // A comma in a number is reason enough for quotes.
        public static Style Of(Record record, int field) =>
            new(record.IsMarkedAsText(field) && !record.Text(field).Contains(',', StringComparison.Ordinal), record[field].Symbol);
    }
}
