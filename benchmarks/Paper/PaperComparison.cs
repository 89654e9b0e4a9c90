using System.Globalization;

namespace OtGof.Benchmarks.Paper;

internal readonly record struct Estimate(double Value, double Se)
{
    /// <summary>The distance to another estimate, in combined standard errors.</summary>
    public double DistanceTo(Estimate other) => (Value - other.Value) / Math.Sqrt((Se * Se) + (other.Se * other.Se));
}

internal sealed record ComparedCell(string Table, string Name, Estimate Ours, Estimate Recomputed, Estimate Published)
{
    public const double Tolerance = 4;

    public bool MatchesRecomputed => Math.Abs(Ours.DistanceTo(Recomputed)) <= Tolerance;

    public bool MatchesPublished => Math.Abs(Ours.DistanceTo(Published)) <= Tolerance;
}

/// <summary>Sets the rows of a results.csv beside the paper's cells.</summary>
internal sealed class PaperComparison(string cellsCsv)
{
    private readonly ILookup<string, Dictionary<string, string>> tables = Read(cellsCsv).ToLookup(cell => cell["table"]);

    public IEnumerable<(string Name, int Cells)> Tables => tables.Select(table => (table.Key, table.Count()));

    /// <summary>Every row must be a cell of the table that the study's name starts with.</summary>
    public List<ComparedCell> Compare(string study, string resultsCsv)
    {
        var table = tables.Single(table => study.StartsWith(table.Key, StringComparison.Ordinal));
        bool critical = table.Key.StartsWith("critical", StringComparison.Ordinal);
        string[] keys = [.. "p,data,n,test,m,grid,reference,kernel,a".Split(',')
            .Where(key => !(critical && key == "data") && table.Any(cell => cell[key] != ""))];
        string NameOf(Dictionary<string, string> row) =>
            string.Join(' ', keys.Where(key => row[key] != "").Select(key => $"{key}={row[key]}"));
        var cells = table.ToDictionary(NameOf);
        return [.. Read(resultsCsv).Select(row =>
        {
            var cell = cells[NameOf(row)];

            // A rate of 0 or 1 reports no error, so a rate's error counts as at least one replicate.
            var ours = critical
                ? new Estimate(Number(row["critical"]), row["critical_se"] == "" ? 0 : Number(row["critical_se"]))
                : new Estimate(100 * Number(row["rate"]), 100 * Math.Max(Number(row["se"]), 1 / Number(row["replicates"])));
            Estimate Theirs(string source) => new(Number(cell[source]), Number(cell[source + "_se"]));
            return new ComparedCell(table.Key, NameOf(row), ours, Theirs("recomputed"), Theirs("published"));
        })];
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    // No field of these tables holds a comma.
    private static IEnumerable<Dictionary<string, string>> Read(string csv)
    {
        string[][] lines = [.. csv.ReplaceLineEndings("\n").TrimEnd().Split('\n').Select(line => line.Split(','))];
        return lines.Skip(1).Select(fields => lines[0].Zip(fields).ToDictionary());
    }
}
