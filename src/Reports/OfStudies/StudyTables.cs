using OtGof.Inference;
using OtGof.Reports.Tabulation;
using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>The tables that suit a study.</summary>
internal static class StudyTables
{
    /// <summary>One table of rates for each null, p and α; in a study without data, one of critical values for each null and p.</summary>
    public static IReadOnlyList<PaperTable> Main(StudyResults results) => HasRates(results)
        ? [.. RowsByPart(results).Select(rows => RateTables.Rates(rows, results))]
        : CriticalTables.Of(Listed(results), results);

    /// <summary>What the study was asked, beyond its rates: the sample sizes, and the ranking of its tests.</summary>
    public static IReadOnlyList<PaperTable> Answers(StudyResults results) =>
        [.. SampleSizeTables.Of(results), .. Ranking.Of(results).Where(ranking => ranking.HasRivals).Select(ranking => ranking.ToTable())];

    /// <summary>The main tables, their critical values unless these depend on the data, and what follows from them.</summary>
    public static IReadOnlyList<PaperTable> All(StudyResults results) => !HasRates(results) ? Main(results) :
    [
        .. Main(results),
        .. BehindRates(results),
        .. Answers(results),
        .. RowsByPart(results).Select(rows => RateTables.Shortfalls(rows, results)).OfType<PaperTable>(),
    ];

    /// <summary>The slices of a study that a reader chooses among.</summary>
    public static IReadOnlyList<Phrase> Parts(StudyResults results) =>
        [.. results.Plan.Cells.DistinctBy(cell => (cell.Null, cell.P, cell.Alpha)).Select(StudySlice.PartOf).Distinct()];

    private static bool HasRates(StudyResults results) => results.Rows.Any(row => row.Cell.Data is not null);

    // Each search for a sample size takes its own values of n, which would leave a table mostly empty.
    private static IEnumerable<CellResult> Listed(StudyResults results) => results.Rows.Where(row => !row.Cell.IsAdded);

    private static IEnumerable<CellResult[]> RowsByPart(StudyResults results) =>
        Listed(results).GroupBy(row => (row.Cell.Null, row.Cell.P, row.Cell.Alpha)).Select(rows => rows.ToArray());

    private static IEnumerable<PaperTable> BehindRates(StudyResults results)
    {
        var rows = Listed(results)
            .Where(row => row.Critical is not null && row.Cell.Calibration != Spelling.Of(Calibration.WarpSpeed))
            .Select(row => row with { Cell = results.Plan.WithoutData(row.Cell), Replicates = null, Failures = null, Note = null })
            .DistinctBy(row => row.Cell);
        var firstLevel = StudySlice.LevelOf(results.Rows[0].Cell);
        return CriticalTables.Of(rows, results).Select(table => table with { Part = table.Part + ", " + firstLevel });
    }
}
