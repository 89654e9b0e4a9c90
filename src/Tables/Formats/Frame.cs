using OtGof.Tables.Layout;

namespace OtGof.Tables.Formats;

/// <summary>A data frame of R or Python, which is never written to a file. Its columns' types are known, not guessed.</summary>
/// <param name="Names">The columns' names; null if they have none.</param>
/// <param name="Columns">Equally long arrays of doubles, with NaN for a missing value, or of strings, with null.</param>
internal sealed record Frame(string[]? Names, IReadOnlyList<Array> Columns)
{
    private static readonly AsyncLocal<IReadOnlyDictionary<string, Frame>?> Current = new();

    /// <summary>The frames that the current command reads in place of the files of these names.</summary>
    public static IReadOnlyDictionary<string, Frame>? InMemory
    {
        get => Current.Value;
        set => Current.Value = value;
    }

    public TableSource Open(TableOptions options) =>
        new(options.Missing.ReplaceWords(Records()), new TableShape(1, Columns.Count) { Names = Names }) { HoldsOnlyData = true };

    private static object Field(Array column, int row) => column switch
    {
        double[] numbers => numbers[row],
        _ when column.GetValue(row) is string text => new TypedText(text),
        _ => double.NaN,
    };

    private IEnumerable<Record> Records()
    {
        int rows = Columns is [var first, ..] ? first.Length : 0;
        for (int row = 0; row < rows; row++)
        {
            var fields = new object?[Columns.Count];
            for (int j = 0; j < fields.Length; j++)
            {
                fields[j] = Field(Columns[j], row);
            }

            yield return new Record(row + 1, fields);
        }
    }
}
