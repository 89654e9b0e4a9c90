using System.Runtime.CompilerServices;
using OtGof.Grids;

namespace OtGof.Transport;

/// <summary>Translates between a sample with its grid, in two or more dimensions, and the points and slots of a market.</summary>
internal sealed unsafe class SpaceSolver
{
    private readonly int count;
    private readonly int dimension;
    private readonly int[] gridIndexOfSlot;
    private readonly int[] rowOfPoint;
    private readonly double[] unitRows;
    private readonly UnitScale unitScale;
    private readonly KdOrder kdOrder;
    private readonly Resolution finest;

    public SpaceSolver(Grid grid)
    {
        (count, dimension) = (grid.Points.Rows, grid.Points.Dimension);
        unitScale = new UnitScale(count, dimension);
        kdOrder = new KdOrder(count, dimension);
        rowOfPoint = [.. Enumerable.Range(0, count)];
        gridIndexOfSlot = new int[count];
        kdOrder.Arrange(grid.Points.Values, gridIndexOfSlot, smallestCell: 1);

        // Shifting the grid changes the cost of all matchings alike.
        unitRows = new double[count * dimension];
        Reorder(grid.Points.Values, gridIndexOfSlot, unitRows);
        foreach (ref double coordinate in unitRows.AsSpan())
        {
            coordinate -= grid.Kind == GridKind.Rectangular ? 0.5 : 0;
        }

        finest = new Resolution(new TiledGrid(unitRows, dimension));
    }

    public Market Market => finest.Market;

    public void Solve(Sample points, Span<int> gridIndexOfPoint, WarmStart? start, CancellationToken cancellation)
    {
        if (finest.StartsCoarser)
        {
            unitScale.Apply(points.Values, unitRows);
            kdOrder.Arrange(unitRows, rowOfPoint, Resolution.Merged);
            Reorder(unitRows, rowOfPoint, Market.Points.Span);
        }
        else
        {
            unitScale.Apply(points.Values, Market.Points.Span);
        }

        finest.Solve(start?.Fits(Market) == true ? start : null, cancellation);
        for (int point = 0; point < count; point++)
        {
            gridIndexOfPoint[rowOfPoint[point]] = gridIndexOfSlot[Market.Slots[point]];
        }
    }

    /// <summary>Averages the optimal prices, each capped so that one sample's outlier does not overprice a slot for all others.</summary>
    public WarmStart Learn(IReadOnlyList<Sample> typical, CancellationToken cancellation)
    {
        if (finest.StartsCoarser || typical.Count == 0)
        {
            return WarmStart.None;
        }

        var mean = new double[count];
        var matching = new int[count];
        foreach (var sample in typical)
        {
            Solve(sample, matching, null, cancellation);
            var prices = Market.Prices.Span[..count].ToArray();
            double cap = OrderStatistics.Partition([.. prices], [], count - 1 - (count / 16)), lowest = prices.Min();
            for (int slot = 0; slot < count; slot++)
            {
                mean[slot] += (Math.Min(prices[slot], cap) - lowest) / typical.Count;
            }
        }

        return new WarmStart(mean);
    }

    public Duals Duals()
    {
        var prices = new double[count];
        fixed (double* offset = unitScale.Offset)
        {
            for (int slot = 0; slot < count; slot++)
            {
                prices[gridIndexOfSlot[slot]] = 2 * (Market.Prices[slot] + Market.Dot(offset, Market.Grid.Row(slot)));
            }
        }

        return new Duals([.. unitScale.Centre], unitScale.HalfScale, prices);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reorder(ReadOnlySpan<double> rows, int[] order, Span<double> into)
    {
        for (int i = 0; i < count; i++)
        {
            rows.Slice(order[i] * dimension, dimension).CopyTo(into[(i * dimension)..]);
        }
    }
}
