namespace OtGof.Tables.Layout;

/// <summary>Where a table's data starts, how wide it is and what its columns are called.</summary>
internal sealed record TableShape(int FirstLine, int Width)
{
    /// <summary>One for each field of a data row, empty where the header has none. Null without a header.</summary>
    public string[]? Names { get; init; }

    /// <summary>Why the file cannot be read this way.</summary>
    public InputException? Problem { get; init; }

    /// <summary>The line that the names come from.</summary>
    public int? HeaderLine { get; init; }

    /// <summary>The other readings that are plausible, and how to choose them.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Whether a short row just lacks its last values. Between spaces there is no telling which it lacks.</summary>
    public bool MayEndEarly { get; init; } = true;

    /// <summary>How well this reading of the file works out: <see cref="Body.Merit"/>, twice over when a header fits.</summary>
    public long Score { get; init; }

    /// <summary>Some rows are of another length than most.</summary>
    public bool IsRagged { get; init; }

    /// <summary>The header leaves a column in its middle unnamed.</summary>
    public bool HasGaps => Names is not null && Names.SkipWhile(name => name is "").Reverse().SkipWhile(name => name is "").Contains("");

    public bool HasOnlyNumbers { get; init; }

    /// <summary>The line above the data is a single field, and the rows do not start with their own numbers.</summary>
    public bool HasOneNameAbove { get; init; }

    public static TableShape Named(string[] names) => new(1, names.Length) { Names = names };

    public TableShape Warn(string warning) => this with { Warnings = [.. Warnings, warning] };

    /// <param name="records">The whole file, of which only the start is read.</param>
    /// <param name="hasHeader">What the user said, if anything.</param>
    /// <param name="mayEndEarly">See <see cref="MayEndEarly"/>.</param>
    public static TableShape Find(IEnumerable<Record> records, bool? hasHeader, bool mayEndEarly = true)
    {
        var (preview, error) = Preview.Of(records);
        if (!preview.Exists(record => record.HasNumber && !record.IsComment))
        {
            string reason = preview.Count switch
            {
                0 => "It is empty.",
                1 => "It has one line of text and no rows of data.",
                _ => "It holds no table of numbers. A number must stand alone in its field, without a unit.",
            };
            return new(1, 0) { Problem = error ?? new InputException(reason) };
        }

        var body = new Body(preview);
        var shape = new HeaderSearch(body, preview, mayEndEarly).Find(hasHeader);
        var rows = body.Records.FindAll(record => record.Line >= shape.FirstLine);
        return shape with
        {
            Problem = error ?? shape.Problem,
            MayEndEarly = mayEndEarly,
            Score = body.Merit() * (shape.Names is null ? 1 : 2),
            IsRagged = rows.Exists(record => record.Length != body.Length),
            HasOnlyNumbers = rows.Count(record => record[0].IsWord) * 2 < rows.Count,
            HasOneNameAbove = body.Records.FindLast(record => record.Line < shape.FirstLine) is { Length: 1 }
                && !body.Typical.Index().All(row => row.Item[0].Value == row.Index + 1),
        };
    }
}
