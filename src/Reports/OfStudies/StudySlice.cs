using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>Some rows of one null, p and α, looked up by data, n and settings. The data's name includes its varied values.</summary>
internal sealed class StudySlice
{
    // With more panels side by side the lettering would be too small in print, and with more rows they would not fit a page.
    private const int MaxColumns = 3, MaxRows = 4;

    private readonly ILookup<(string?, Cell), CellResult> curves;

    public StudySlice(IEnumerable<CellResult> rows)
    {
        Rows = [.. rows];
        Layout = new(Rows.Select(row => row.Cell));
        Data = [.. Rows.Select(row => DataOf(row.Cell)).Distinct()];
        Sizes = [.. Rows.Where(row => !row.Cell.IsAdded).Select(row => row.Cell.N).Distinct().OrderBy(n => n ?? int.MaxValue)];
        curves = Rows.ToLookup(row => (DataOf(row.Cell), row.Cell.Variant()));
    }

    public IReadOnlyList<CellResult> Rows { get; }

    public SettingsLayout Layout { get; }

    public IReadOnlyList<string?> Data { get; }

    /// <summary>The values of n that the study lists.</summary>
    public IReadOnlyList<int?> Sizes { get; }

    public Phrase Dimension => DimensionOf(Rows[0].Cell);

    public Phrase Name => PartOf(Rows[0].Cell with { Data = "" });

    /// <summary>Data models in sets of about equal size, each for one or two rows of panels.</summary>
    public static IEnumerable<T[]> InSets<T>(IReadOnlyList<T> data) =>
        data.Chunk((int)Math.Ceiling(data.Count / Math.Ceiling(data.Count / (2.0 * MaxColumns))));

    /// <summary>How many times over one figure has room for a set of data models.</summary>
    public static int SetsInAFigure(int dataModels) =>
        dataModels == 1 ? MaxColumns * MaxRows : dataModels <= MaxColumns ? MaxRows : MaxRows / 2;

    public static int ColumnsFor(int dataModels, int sets) => dataModels is 2 or 4 || dataModels * sets == 4 ? 2 : MaxColumns;

    public static string? DataOf(Cell cell) => cell.Varied.Label(cell.Data);

    public static Phrase NullOf(Cell cell) => cell.Null is null ? default : $"null {cell.Null}";

    public static Phrase LevelOf(Cell cell) => Phrase.Equation("α", Numbers.Exact(cell.Alpha));

    public static Phrase DimensionOf(Cell cell) => Phrase.Join(", ", [NullOf(cell), Phrase.Equation("p", cell.P)]);

    /// <summary>The part of a report that shows the cell. Critical values have all their levels in one part.</summary>
    public static Phrase PartOf(Cell cell) => Phrase.Join(", ", [DimensionOf(cell), cell.Data is null ? default : LevelOf(cell)]);

    /// <summary>Where a cell stands within its part.</summary>
    public static Phrase PlaceOf(Cell cell) => Phrase.Join(", ", [DataOf(cell), Phrase.Equation("p", cell.P), NameOf(cell.N)]);

    public static Phrase NameOf(int? n) => n is null ? "limit" : Phrase.Equation("n", n);

    /// <summary>The rows for every n.</summary>
    public IEnumerable<CellResult> Find(string? data, Cell variant) => curves[(data, variant)];

    public Phrase Caption(Phrase reading) => reading + " Settings: " + Phrase.Join("; ", [Name, Layout.Shared]) + ".";
}
