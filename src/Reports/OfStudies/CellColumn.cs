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

    /// <summary>The columns that tell the tests of one scenario apart.</summary>
    public static IReadOnlyList<CellColumn> OfTest { get; } = [.. Leading.SkipWhile(column => column.Name != "test"), Repeats];

    /// <summary>The columns of a list of nulls and of [vary], which only the studies that use them have.</summary>
    public static IReadOnlyList<CellColumn> Extra(StudyPlan plan) =>
    [
        .. plan.Cells.Any(cell => cell.Null is not null) ? [new CellColumn("null", cell => cell.Null)] : (CellColumn[])[],
        .. plan.VariedNames.Select(name => new CellColumn($"vary_{name}", cell => ValueOf(cell.Varied[name]))),
    ];

    /// <summary>All the columns that name a cell.</summary>
    public static IReadOnlyList<CellColumn> All(StudyPlan plan) => [.. Leading, Alpha, Repeats, .. Extra(plan)];

    public static IEnumerable<string> Names(IEnumerable<CellColumn> columns) => columns.Select(column => column.Name);

    public static object?[] Fields(IEnumerable<CellColumn> columns, Cell cell) =>
        [.. columns.Select(column => Csv.Rounded(column.Value(cell)))];

    public string TextIn(Cell cell) => Csv.Text(Csv.Rounded(Value(cell)));

    private static object? ValueOf(VariedValue? value) => (object?)value?.Number ?? value?.Text;
}
