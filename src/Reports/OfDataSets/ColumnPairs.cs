namespace OtGof.Reports.OfDataSets;

/// <summary>Chooses the pairs of columns to draw.</summary>
internal static class ColumnPairs
{
    private const int Candidates = 16, Bins = 4;

    /// <summary>All pairs where they are few; otherwise those whose quartiles explain most of the witness, the best first.</summary>
    public static IReadOnlyList<(int X, int Y)> Of(PooledView view, int max)
    {
        static IEnumerable<(int X, int Y)> Pairs(IEnumerable<int> columns) => from x in columns from y in columns where x < y select (x, y);
        var all = Enumerable.Range(0, view.P);
        if (view.P * (view.P - 1) / 2 <= max)
        {
            return [.. Pairs(all)];
        }

        var bins = all.Select(column => view.Drawn.OrderBy(point => view.Value(point, column)).Index()
            .ToDictionary(entry => entry.Item, entry => entry.Index * Bins / view.Drawn.Length)).ToList();
        double Explained(Func<int, int> binOf) =>
            view.Drawn.GroupBy(binOf).Sum(bin => Math.Pow(bin.Sum(point => view.Diagnostics.Witness[point]), 2) / bin.Count());
        double ExplainedByPair((int X, int Y) pair) => Explained(point => (Bins * bins[pair.X][point]) + bins[pair.Y][point]);
        int[] candidates = [.. all.OrderByDescending(column => Explained(point => bins[column][point])).Take(Candidates)];
        return [.. Pairs(candidates).OrderByDescending(ExplainedByPair).Take(max)];
    }
}
