namespace OtGof.Tables.Diagnostics;

/// <summary>Notices rounding or counting that is coarse enough to make a test reject a true model too often.</summary>
internal static class Ties
{
    // A few equal values are chance.
    private const int MinRepeats = 5;

    /// <param name="data">The sample.</param>
    /// <param name="tests">The names of the tests to be run whose null has no ties.</param>
    public static string? Warning(Sample data, IReadOnlyCollection<string> tests)
    {
        if (tests.Count == 0)
        {
            return null;
        }

        var columns = Enumerable.Range(0, data.Dimension).Select(column => Measure(data, column)).ToList();
        double coarsest = columns.Max(column => column.Step);
        string[] moved = [.. tests.Where(test => coarsest > SafeStep(test, data))];
        if (moved is [])
        {
            return null;
        }

        double safe = moved.Min(test => SafeStep(test, data));
        string[] tied = [.. columns.Where(column => column.Step > safe).Select(column => $"{column.Distinct} in '{column.Name}'")];
        string names = moved is [.. var others, var last] && others is not [] ? $"{string.Join(", ", others)} or {last}" : moved[0];
        return $"The data has many ties (distinct values among {data.Rows} rows: {Abridged.List(tied)}). "
            + $"A rejection by {names} may come from them alone; 'otgof check' allows for ties.";
    }

    /// <summary>
    /// The step of rounding, in standard deviations, at which a test's level has risen by about five points. These curves are
    /// fitted to the study in benchmarks/ties. A test that it has not measured gets the lowest.
    /// </summary>
    private static double SafeStep(string test, Sample data)
    {
        var (atHundredRows, decay) = test switch
        {
            "mardia-skewness" or "mardia-kurtosis" or "doornik-hansen" => (1.5, 0),
            "henze-zirkler" => (0.9, 0.15),
            "ot" => (0.65, 0.25),
            "energy-normality" when data.Dimension > 1 => (0.34, 0.33),
            _ => (0.18, 0.5),
        };
        return atHundredRows * Math.Pow(data.Rows / 100.0, -decay);
    }

    /// <summary>Two normal values that are rounded to h standard deviations tie with the probability h / (2√π), which gives h.</summary>
    private static (string Name, int Distinct, double Step) Measure(Sample data, int column)
    {
        var counts = data.Column(column).CountBy(value => value).OrderBy(count => count.Key).ToList();

        // A pile at a limit has a warning of its own, and a constant column a refusal.
        int[] sizes = [.. counts.Except(Piles.In(counts, data.Rows)).Select(count => count.Value)];
        double rows = sizes.Sum();
        bool hasTies = counts.Count > 1 && rows - sizes.Length >= MinRepeats;
        double share = hasTies ? sizes.Sum(size => size * (size - 1.0)) / (rows * (rows - 1)) : 0;
        return (data.ColumnName(column), counts.Count, 2 * Math.Sqrt(Math.PI) * share);
    }
}
