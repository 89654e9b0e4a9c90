using System.Runtime.CompilerServices;
using OtGof.Grids;

namespace OtGof.Transport;

/// <summary>Translates between a sample with its grid, in two or more dimensions, and the points and slots of a market.</summary>
internal sealed unsafe class SpaceSolver
{
    // Beyond this, a coarser copy of the sample gives as good a start as typical samples do.
    private const int MaxWarmStarted = 20_000;

    private readonly Grid grid;
    private readonly int count;
    private readonly int dimension;
    private readonly int[] gridIndexOfSlot;
    private readonly int[] rowOfPoint;
    private readonly double[] unitRows;
    private readonly UnitScale ownScale;
    private readonly KdOrder kdOrder;
    private readonly MultiscaleLevel finest;
    private UnitScale latestScale;

    public SpaceSolver(Grid grid)
    {
        this.grid = grid;
        count = grid.Points.Rows;
        dimension = grid.Points.Dimension;
        latestScale = ownScale = new UnitScale(count, dimension);
        kdOrder = new KdOrder(count, dimension);
        rowOfPoint = new int[count];
        var gridOrder = new int[count];
        kdOrder.Arrange(grid.Points.Values, gridOrder, smallestCell: MultiscaleLevel.Merged);

        // Shifting the grid changes the cost of all matchings alike.
        unitRows = new double[count * dimension];
        Reorder(grid.Points.Values, gridOrder, unitRows);
        foreach (ref double coordinate in unitRows.AsSpan())
        {
            coordinate -= grid.Kind == GridKind.Rectangular ? 0.5 : 0;
        }

        finest = new MultiscaleLevel(unitRows, dimension);
        gridIndexOfSlot = Array.ConvertAll(Market.Grid.RowOfSlot, row => gridOrder[row]);
    }

    public Market Market => finest.Market;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Sample points, Span<int> gridIndexOfPoint, WarmStart? start, CancellationToken cancellation)
    {
        start = start?.Fits(grid) == true ? start : null;
        var fixedRows = start?.FixedRows?.TryScale(points, unitRows) == true ? start.FixedRows : null;
        latestScale = fixedRows?.Scale ?? ownScale;
        if (fixedRows is null)
        {
            ownScale.Apply(points.Values, unitRows);
        }

        Load(inKdOrder: start is null && finest.HasCoarser);
        finest.Solve(start, fixedRows?.Lists, cancellation);
        for (int point = 0; point < count; point++)
        {
            gridIndexOfPoint[rowOfPoint[point]] = gridIndexOfSlot[Market.Slots[point]];
        }
    }

    public WarmStart? Learn(IReadOnlyList<Sample> typical, CancellationToken cancellation)
    {
        if (typical.Count == 0 || count > MaxWarmStarted)
        {
            return null;
        }

        int fixedCount = FixedRows.CountIn(typical);
        var scale = new UnitScale(count, dimension);
        scale.Apply(typical[0].Values, unitRows);
        bool keepsScale = fixedCount > 0 && typical.All(sample => scale.TryRepeat(sample.Values, unitRows));
        var start = new WarmStart(grid, [.. typical.Select(sample => SolveTypical(sample, keepsScale ? scale : null, cancellation))]);
        if (keepsScale)
        {
            scale.TryRepeat(typical[0].Values, unitRows);
            Load(inKdOrder: false);
            var lists = finest.ListsAt(start, firstPoint: count - fixedCount);
            start.FixedRows = new FixedRows(typical[0].Values[^(fixedCount * dimension)..].ToArray(), scale, lists);
        }

        return start;
    }

    public Duals Duals()
    {
        var prices = new double[count];
        fixed (double* offset = latestScale.Offset)
        {
            for (int slot = 0; slot < count; slot++)
            {
                prices[gridIndexOfSlot[slot]] = 2 * (Market.Prices[slot] + Market.Dot(offset, Market.Grid.Row(slot)));
            }
        }

        return new Duals([.. latestScale.Centre], latestScale.HalfScale, prices);
    }

    private (double[] Prices, double[] Owners) SolveTypical(Sample sample, UnitScale? scale, CancellationToken cancellation)
    {
        if (scale?.TryRepeat(sample.Values, unitRows) != true)
        {
            ownScale.Apply(sample.Values, unitRows);
        }

        Load(inKdOrder: finest.HasCoarser);
        finest.Solve(null, null, cancellation);
        var owners = new double[count * dimension];
        Reorder(Market.Points.Span, Market.Owners.Span, owners);
        return (Market.Prices.Span[..count].ToArray(), owners);
    }

    private void Load(bool inKdOrder)
    {
        kdOrder.Arrange(unitRows, rowOfPoint, smallestCell: inKdOrder ? MultiscaleLevel.Merged : count);
        Reorder(unitRows, rowOfPoint, Market.Points.Span);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reorder(ReadOnlySpan<double> rows, ReadOnlySpan<int> order, Span<double> into)
    {
        for (int i = 0, at = 0; i < count; i++)
        {
            foreach (double coordinate in rows.Slice(order[i] * dimension, dimension))
            {
                into[at++] = coordinate;
            }
        }
    }
}
