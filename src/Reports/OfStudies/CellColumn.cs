using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>A column that names a cell, under the same name in every listing.</summary>
internal sealed record CellColumn(string Name, Func<Cell, object?> Value, bool IsNumeric = false)
{
    public static CellColumn Repeats { get; } = new("repeats", cell => cell.Repeats, IsNumeric: true);

    public static CellColumn Alpha { get; } = new("alpha", cell => cell.Alpha, IsNumeric: true);

    /// <summary>The columns that every listing starts with. Scripts rely on their order.</summary>
    public static IReadOnlyList<CellColumn> Leading { get; } =
    [
        new("data", cell => cell.Data),
        new("p", cell => cell.P, IsNumeric: true),
        new("n", cell => cell.N, IsNumeric: true),
        new("test", cell => cell.Test),
        new("m", cell => cell.M, IsNumeric: true),
        new("grid", cell => cell.Grid),
        new("reference", cell => cell.Reference),
        new("standardize", cell => cell.Standardize),
        new("kernel", cell => cell.Kernel),
        new("a", cell => cell.A, IsNumeric: true),
        new("gamma", cell => cell.Gamma, IsNumeric: true),
        new("calibration", cell => cell.Calibration),
    ];

    public string TextIn(Cell cell) => Csv.Text(Csv.Rounded(Value(cell)));
}
