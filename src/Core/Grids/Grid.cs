namespace OtGof.Grids;

/// <summary>The fixed points that a sample is ranked on. Shared between threads, so never written to.</summary>
internal sealed class Grid
{
    private const int MaxCachedGrids = 32;
    private const long MaxCachedValues = 2_000_000;

    private static readonly List<Grid> RecentFirst = [];

    private Grid(GridKind kind, int count, int dimension)
    {
        Kind = kind;
        Points = kind == GridKind.Spherical ? SphericalGrid.Points(count, dimension) : Halton.Points(count, dimension);
    }

    public GridKind Kind { get; }

    public Sample Points { get; }

    /// <summary>Builds a grid, or finds it among those used lately.</summary>
    public static Grid Get(GridKind kind, int count, int dimension)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        lock (RecentFirst)
        {
            var grid = Find(kind, count, dimension) ?? new Grid(kind, count, dimension);
            RecentFirst.Remove(grid);
            RecentFirst.Insert(0, grid);
            ForgetOldest();
            return grid;
        }
    }

    private static Grid? Find(GridKind kind, int count, int dimension) =>
        RecentFirst.Find(grid => grid.Kind == kind && grid.Points.Rows == count && grid.Points.Dimension == dimension);

    // Two always stay, however large: a test alternates between its pooled grid and that of its reference.
    private static void ForgetOldest()
    {
        while (RecentFirst.Count > MaxCachedGrids
            || (RecentFirst.Count > 2 && RecentFirst.Sum(grid => (long)grid.Points.Values.Length) > MaxCachedValues))
        {
            RecentFirst.RemoveAt(RecentFirst.Count - 1);
        }
    }
}
