using OtGof.Tables.Layout;

namespace OtGof.Tables.Formats;

/// <summary>What every file format is brought to.</summary>
/// <param name="Records">May be gone through again, as it is to quote a cell in a message.</param>
/// <param name="Shape">Where among the records the data lies.</param>
internal sealed record TableSource(IEnumerable<Record> Records, TableShape Shape)
{
    /// <summary>What the user would call <see cref="Record.Line"/>; null where it is just the row's number.</summary>
    public string? Place { get; init; }

    /// <summary>The mark that this kind of file takes for granted.</summary>
    public DecimalMark? UsualMark { get; init; } = DecimalMark.Point;

    public string? Warning { get; init; }
}
