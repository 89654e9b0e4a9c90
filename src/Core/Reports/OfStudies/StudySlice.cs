using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>Some rows of one p and α, looked up by data, n and settings.</summary>
internal sealed class StudySlice
{
    /// <summary>More panels side by side, or one below the other, would not fit a page.</summary>
    public const int MostColumns = 4, MostRows = 4;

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

    /// <summary>The data models in sets of about equal size, each for one row of panels.</summary>
    public IEnumerable<string?[]> DataSets => Data.Chunk((int)Math.Ceiling(Data.Count / Math.Ceiling((double)Data.Count / MostColumns)));

    public static Phrase NameOf(int? n) => n is null ? "limit" : Phrase.Equation("n", n);

    /// <summary>The rows for every n.</summary>
    public IEnumerable<CellResult> Find(string? data, Cell variant) => curves[(data, variant)];

    public Phrase Caption(Phrase reading) => reading + " " + Phrase.Join("; ", [Name, Layout.Shared]) + ".";
}
