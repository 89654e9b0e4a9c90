using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>Some rows of one p and α, looked up by data, n and settings.</summary>
internal sealed class StudySlice
{
    // With more panels side by side the lettering would be too small in print, and with more rows they would not fit a page.
    private const int MaxColumns = 3, MaxRows = 4;

    private readonly ILookup<(string?, Cell), CellResult> curves;

    public StudySlice(IEnumerable<CellResult> rows)
    {
        Rows = [.. rows];
        Layout = new(Rows.Select(row => row.Cell));
        Data = [.. Rows.Select(row => row.Cell.Data).Distinct()];
        Sizes = [.. Rows.Select(row => row.Cell.N).Distinct().OrderBy(n => n ?? int.MaxValue)];
        curves = Rows.ToLookup(row => (row.Cell.Data, Setting.AllOf(row.Cell)));
    }

    public IReadOnlyList<CellResult> Rows { get; }

    public SettingsLayout Layout { get; }

    public IReadOnlyList<string?> Data { get; }

    public IReadOnlyList<int?> Sizes { get; }

    public Phrase Dimension => Phrase.Equation("p", Rows[0].Cell.P);

    public Phrase Name => Dimension + ", " + Phrase.Equation("α", Numbers.Exact(Rows[0].Cell.Alpha));

    /// <summary>The data models in sets of about equal size, each for one or two rows of panels.</summary>
    public IEnumerable<string?[]> DataSets => Data.Chunk((int)Math.Ceiling(Data.Count / Math.Ceiling(Data.Count / (2.0 * MaxColumns))));

    /// <summary>How many times over one figure has room for a set of data models.</summary>
    public int SetsInAFigure => Data.Count == 1 ? MaxColumns * MaxRows : Data.Count <= MaxColumns ? MaxRows : MaxRows / 2;

    public static int ColumnsFor(int dataModels, int sets) => dataModels is 2 or 4 || dataModels * sets == 4 ? 2 : MaxColumns;

    public static Phrase NameOf(int? n) => n is null ? "limit" : Phrase.Equation("n", n);

    /// <summary>The rows for every n.</summary>
    public IEnumerable<CellResult> Find(string? data, Cell variant) => curves[(data, variant)];

    public Phrase Caption(Phrase reading) => reading + " Settings: " + Phrase.Join("; ", [Name, Layout.Shared]) + ".";
}
