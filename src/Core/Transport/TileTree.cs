using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OtGof.Transport;

/// <summary>
/// Bounds the values in whole tiles, in groups of eight tiles and so on, so that a search can skip them. If a point s finds at most
/// the value v in a node, its peak, then no point z finds more than v + max ⟨z − s, g⟩ over the node's box. Near the optimum, prices
/// follow a convex function whose slope at a slot is its owner, so the mean owner is the best s. The bound with s = 0 is kept too:
/// it shields ordinary points from nodes that outliers own.
/// </summary>
internal sealed unsafe class TileTree
{
    private const int Fan = 8;

    // Eight siblings are stored together, one vector for each field: the two peaks, then three fields for each axis.
    private const int SlopedPeak = 0, FlatPeak = Fan, Slope = 2 * Fan, Low = 3 * Fan, High = 4 * Fan, NextAxis = 3 * Fan;

    private readonly Market market;
    private readonly int dimension;

    // Level 0 holds the tiles.
    private readonly AlignedArray<double>[] levels;
    private readonly AlignedArray<double> slope;
    private readonly AlignedArray<int> parents;
    private readonly AlignedArray<int> children;

    public TileTree(Market market)
    {
        (this.market, dimension) = (market, market.Dimension);
        var built = new List<AlignedArray<double>>();
        int nodes = market.Grid.Tiles;
        do
        {
            nodes = (nodes + Fan - 1) / Fan;
            built.Add(new(nodes * FamilySize));
        }
        while (nodes > 1);

        levels = [.. built];
        slope = new(dimension);
        parents = new(market.Grid.Tiles + Fan);
        children = new(market.Grid.Tiles + Fan);
        for (int level = 0; level < levels.Length; level++)
        {
            for (int node = 0; node < levels[level].Span.Length / FamilySize * Fan; node++)
            {
                FitBox(level, node);
            }
        }
    }

    private int FamilySize => Slope + (dimension * NextAxis);

    /// <summary>Fits the bounds to the present prices and owners. They then hold for as long as no price falls.</summary>
    public void Tighten()
    {
        for (int level = 0; level < levels.Length; level++)
        {
            for (int node = 0; SlotsOf(level, node) is var (first, end) && first < end; node++)
            {
                double* fields = Node(level, node);
                FitSlope(first, end);
                for (int axis = 0; axis < dimension; axis++)
                {
                    fields[Slope + (axis * NextAxis)] = slope[axis];
                }

                fields[SlopedPeak] = Peak(first, end);
                slope.Span.Clear();
                fields[FlatPeak] = Peak(first, end);
            }
        }
    }

    /// <summary>The tiles in which a slot may be worth more than the floor to the point; valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> TilesAbove(int point, double floor)
    {
        double* z = market.Point(point);
        int* open = parents.First, found = children.First;
        int count = 1;
        open[0] = 0;
        for (int level = levels.Length - 1; level >= 0; level--)
        {
            int kept = 0;
            for (int i = 0; i < count; i++)
            {
                double* fields = levels[level].First + ((nint)open[i] * FamilySize);
                var sloped = Vector512.Load(fields + SlopedPeak);
                var flat = Vector512.Load(fields + FlatPeak);
                for (nint axis = 0; axis < dimension; axis++, fields += NextAxis)
                {
                    var along = Vector512.Create(z[axis]);
                    var offset = along - Vector512.Load(fields + Slope);
                    var (low, high) = (Vector512.Load(fields + Low), Vector512.Load(fields + High));
                    sloped += Vector512.MaxNative(offset * low, offset * high);
                    flat += Vector512.MaxNative(along * low, along * high);
                }

                var bounds = Vector512.MinNative(sloped, flat);
                for (ulong above = Lanes.Above(bounds, Vector512.Create(floor)); above != 0; above &= above - 1)
                {
                    found[kept++] = (open[i] * Fan) + BitOperations.TrailingZeroCount(above);
                }
            }

            int* spare = open;
            open = found;
            found = spare;
            count = kept;
        }

        return new ReadOnlySpan<int>(open, count);
    }

    private double* Node(int level, int node) => levels[level].First + ((nint)(node / Fan) * FamilySize) + (node % Fan);

    private (int First, int End) SlotsOf(int level, int node)
    {
        long width = (long)TiledGrid.TileSize << (level * int.Log2(Fan));
        return ((int)Math.Min(node * width, market.Count), (int)Math.Min((node + 1) * width, market.Count));
    }

    private void FitBox(int level, int node)
    {
        var (first, end) = SlotsOf(level, node);
        double* fields = Node(level, node);
        fields[SlopedPeak] = double.NegativeInfinity;
        for (int axis = 0; axis < dimension && first < end; axis++)
        {
            double low = double.MaxValue, high = double.MinValue;
            for (int slot = first; slot < end; slot++)
            {
                double coordinate = market.Grid.Rows[(slot * dimension) + axis];
                (low, high) = (Math.Min(low, coordinate), Math.Max(high, coordinate));
            }

            fields[Low + (axis * NextAxis)] = low;
            fields[High + (axis * NextAxis)] = high;
        }
    }

    // Any slope gives a true bound, so a sample of the owners will do. Wild ones would drown the bound in rounding error.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FitSlope(int first, int end)
    {
        slope.Span.Clear();
        int owners = 0;
        for (int slot = first; slot < end; slot += 1 + ((end - first) / 128))
        {
            int owner = market.Owners[slot];
            if (owner != Market.Nobody && market.Size(owner) < Market.Ordinary * dimension)
            {
                owners++;
                for (int axis = 0; axis < dimension; axis++)
                {
                    slope[axis] += market.Point(owner)[axis];
                }
            }
        }

        for (int axis = 0; axis < dimension; axis++)
        {
            slope[axis] /= Math.Max(owners, 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Peak(int first, int end)
    {
        var peak = Vector512.Create(double.NegativeInfinity);
        for (int slot = first; slot < end; slot += 8)
        {
            peak = Vector512.MaxNative(peak, market.Values(slope.First, slot));
        }

        return Lanes.Max(peak);
    }
}
