using OtGof.Numerics;

namespace OtGof.Studies.Rates;

/// <summary>Judges whether a test holds its level, and carries the verdict over to its powers.</summary>
internal static class LevelCheck
{
    private const double Doubt = 0.05;

    /// <summary>Gives each power the verdict on the same test's levels, at the nearest n that has any.</summary>
    public static IReadOnlyList<CellResult> Apply(IReadOnlyList<CellResult> rows)
    {
        static (Cell, string?, int, double) TestOf(Cell cell) => (cell.Variant(), cell.Hypothesis, cell.P, cell.Alpha);
        var levels = rows.Where(row => PValueOf(row) is not null)
            .GroupBy(row => (Test: TestOf(row.Cell), N: row.Cell.N!.Value), row => PValueOf(row)!.Value)
            .ToLookup(level => level.Key.Test, level => (level.Key.N, PValue: Combined([.. level])));
        double? Nearest(Cell cell) => levels[TestOf(cell)]
            .OrderBy(level => Math.Abs(Math.Log((double)level.N / (cell.N ?? 1))))
            .Select(level => (double?)level.PValue)
            .FirstOrDefault();
        return [.. rows.Select(row => row with { LevelPValue = row.Cell.IsLevel ? PValueOf(row) : Nearest(row.Cell) })];
    }

    public static bool IsOff(double? pValue) => pValue < Doubt;

    public static bool IsOff(CellResult row) => IsOff(row.LevelPValue);

    /// <summary>For a mean of several rates, with the chance of a false flag that a single level has.</summary>
    public static bool IsOff(IEnumerable<CellResult> rows)
    {
        double[] pValues = [.. rows.Where(row => row.LevelPValue is not null)
            .DistinctBy(row => row.Cell.IsLevel ? row.Cell : row.Cell with { Data = null, Varied = VariedValues.None })
            .Select(row => row.LevelPValue!.Value)];
        return pValues.Length > 0 && IsOff(Combined(pValues));
    }

    // Simes's p-value, which unlike Bonferroni's also sees a test that is a little off everywhere.
    private static double Combined(double[] pValues) => pValues.Order().Select((pValue, i) => pValue * pValues.Length / (i + 1)).Min();

    private static double? PValueOf(CellResult row) => NominalBand.Of(row) is { } band
        ? 2 * NormalLaw.UpperTail(WilsonInterval.Z * Math.Abs(row.Rate!.Value - row.Cell.Alpha) / (band.Upper - row.Cell.Alpha))
        : null;
}
