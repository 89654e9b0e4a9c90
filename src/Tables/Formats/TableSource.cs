using OtGof.Tables.Layout;

namespace OtGof.Tables.Formats;

/// <summary>What every file format is brought to.</summary>
/// <param name="Records">
/// One for every line after those skipped, even an empty one. They may be gone through again, as they are to quote a cell.
/// </param>
/// <param name="Shape">Where among the records the data lies.</param>
internal sealed record TableSource(IEnumerable<Record> Records, TableShape Shape)
{
    /// <summary>What the user would call <see cref="Record.Line"/>; null where it is just the row's number.</summary>
    public string? Place { get; init; }

    /// <summary>The format has no comments or empty lines, whatever a record looks like.</summary>
    public bool HoldsOnlyData { get; init; }

    public int SkippedLines { get; init; }

    /// <summary>The mark that this kind of file takes for granted.</summary>
    public DecimalMark? UsualMark { get; init; } = DecimalMark.Point;

    /// <summary>All but ASCII has become <see cref="UserText.Undecoded"/>.</summary>
    public bool IsEncodingUnknown { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
