using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OtGof.Transport;

/// <summary>
/// Bounds the values in whole tiles, in groups of tiles and so on, so that a search can skip them. If a point s finds at most
/// the value v in a node, its peak, then no point z finds more than v + max ⟨z − s, g⟩ over the node's box. Near the optimum, prices
/// follow a convex function whose slope at a slot is its owner, so the mean owner is the best s. The bound with s = 0 is kept too:
/// it shields ordinary points from nodes that outliers own.
/// </summary>
internal sealed unsafe class TileTree<T>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    // Siblings are stored together, one vector for each field: the two peaks, then three fields for each axis.
    private const int SlopedPeak = 0, FlatPeak = 1, Slope = 2, Low = 3, High = 4, FieldsPerAxis = 3;

    // For each slot. Searches have then cost some tens of times as much as a refit.
    private const long TilesPerRefit = 16;

    private readonly Market market;
    private readonly int dimension;
    private readonly nint familySize;

    // Level 0 holds the tiles.
    private readonly AlignedArray<T>[] levels;
    private readonly int firstLevel;
    private readonly AlignedArray<double> slope;
    private readonly AlignedArray<int> parents;
    private readonly AlignedArray<int> children;
    private long tilesUntilRefit;

    public TileTree(Market market)
    {
        this.market = market;
        dimension = market.Dimension;
        familySize = (Slope + (dimension * FieldsPerAxis)) * Fan;
        var built = new List<AlignedArray<T>>();
        int nodes = market.Grid.Tiles;
        do
        {
            nodes = (nodes + Fan - 1) / Fan;
            built.Add(new(nodes * (int)familySize));
        }
        while (nodes > 1);

        levels = [.. built];
        firstLevel = built.FindIndex(level => level.Span.Length <= Vector128<int>.Count * familySize);
        slope = new(dimension);
        parents = new(market.Grid.Tiles + (2 * Fan));
        children = new(market.Grid.Tiles + (2 * Fan));
        for (int level = 0; level < levels.Length; level++)
        {
            for (int node = 0; node < levels[level].Span.Length / familySize * Fan; node++)
            {
                FitBox(level, node);
            }
        }
    }

    private static int Fan => Vector512<T>.Count;

    /// <summary>Must be called when prices have fallen or the points have changed.</summary>
    public void Reset() => tilesUntilRefit = 0;

    /// <summary>
    /// The tiles in which a slot may be worth more than the floor to the point z; valid until the next call. Two tiles from the even
    /// number <paramref name="skippedPair"/> on are left out.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> TilesAbove(T* z, T floor, int skippedPair = -2)
    {
        RefitIfDue();
        int* open = parents.First, found = children.First;

        // The bounds of a few large nodes would rule out too little to pay.
        int level = firstLevel, count = levels[level].Span.Length / (int)familySize;
        Vector128.Create(0, 1, 2, 3).Store(open);
        for (; level >= 0; level--)
        {
            int kept = 0;
            T* families = levels[level].First;
            for (int i = 0; i < count; i++)
            {
                int first = open[i] * Fan, skipped = skippedPair - first;
                ulong above = Lanes.Above(Bounds(families + (open[i] * familySize), z), Vector512.Create(floor));
                above &= ~((level == 0 & (uint)skipped < Fan ? 1UL : 0UL) * 3 << skipped);
                kept += Lanes.WriteSetBits(above, first, found + kept);
            }

            int* spare = open;
            open = found;
            found = spare;
            count = kept;
        }

        tilesUntilRefit -= count;
        return new ReadOnlySpan<int>(open, count);
    }

    /// <summary>A slot near the best one for the point z, found by following the nearest slope down the tree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Locate(double* z)
    {
        RefitIfDue();
        int node = 0;
        for (int level = levels.Length - 1; level >= 0; level--)
        {
            T* fields = levels[level].First + (node * familySize);
            var values = Field(fields, SlopedPeak);
            values += values;
            for (int axis = 0; axis < dimension; axis++, fields += FieldsPerAxis * Fan)
            {
                var offset = Vector512.Create(T.CreateTruncating(Market.Clip(z[axis]))) - Field(fields, Slope);
                values += offset * (Field(fields, Low) + Field(fields, High));
            }

            node = (node * Fan) + BitOperations.TrailingZeroCount(~Lanes.Above(Vector512.Create(Lanes.Max(values)), values));
        }

        return node * TiledGrid.TileSize;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<T> Field(T* fields, int field) => Vector512.Load(fields + (field * Fan));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<T> Bounds(T* fields, T* z)
    {
        var sloped = Field(fields, SlopedPeak);
        var flat = Field(fields, FlatPeak);
        for (nint axis = 0; axis < dimension; axis++, fields += FieldsPerAxis * Fan)
        {
            var along = Vector512.Create(z[axis]);
            var low = Field(fields, Low);
            var high = Field(fields, High);
            flat += Vector512.MaxNative(along * low, along * high);
            var offset = along - Field(fields, Slope);
            sloped += Vector512.MaxNative(offset * low, offset * high);
        }

        return Vector512.MinNative(sloped, flat);
    }

    // Bounds hold for as long as no price falls, but loosen as prices rise.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RefitIfDue()
    {
        if (tilesUntilRefit <= 0)
        {
            Refit();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refit()
    {
        tilesUntilRefit = TilesPerRefit * market.Count;
        for (int level = 0; level < levels.Length; level++)
        {
            for (int node = 0; SlotsOf(level, node) is var (first, end) && first < end; node++)
            {
                T* fields = Node(level, node);
                FitSlope(first, end);
                double size = 0;
                for (int axis = 0; axis < dimension; axis++)
                {
                    T rounded = fields[(Slope + (axis * FieldsPerAxis)) * Fan] = T.CreateTruncating(slope[axis]);
                    slope[axis] = double.CreateTruncating(rounded);
                    size += Math.Abs(slope[axis]);
                }

                var (sloped, flat) = Peaks(first, end);
                fields[SlopedPeak * Fan] = T.CreateTruncating(sloped + Lanes.RoundingError<T>(dimension, size + Math.Abs(sloped)));
                fields[FlatPeak * Fan] = T.CreateTruncating(flat + Lanes.RoundingError<T>(dimension, Math.Abs(flat)));
            }
        }
    }

    private T* Node(int level, int node) => levels[level].First + (node / Fan * familySize) + (node % Fan);

    private (int First, int End) SlotsOf(int level, int node)
    {
        long width = (long)TiledGrid.TileSize << (level * int.Log2(Fan));
        return ((int)Math.Min(node * width, market.Count), (int)Math.Min((node + 1) * width, market.Count));
    }

    private void FitBox(int level, int node)
    {
        var (first, end) = SlotsOf(level, node);
        T* fields = Node(level, node);
        fields[SlopedPeak * Fan] = T.NegativeInfinity;
        for (int axis = 0; axis < dimension && first < end; axis++, fields += FieldsPerAxis * Fan)
        {
            double low = double.MaxValue, high = double.MinValue;
            for (int slot = first; slot < end; slot++)
            {
                low = double.MinNative(low, market.Grid.Row(slot)[axis]);
                high = double.MaxNative(high, market.Grid.Row(slot)[axis]);
            }

            fields[Low * Fan] = T.CreateTruncating(low);
            fields[High * Fan] = T.CreateTruncating(high);
        }
    }

    // Any slope gives a true bound, so a sample of the owners will do. Wild ones would drown the bound in rounding error.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FitSlope(int first, int end)
    {
        int step = 1 + ((end - first) / 32 * 2), owners = ((end - first - 1) / step) + 1;
        slope.Span.Clear();
        for (int slot = first; slot < end; slot += step)
        {
            int owner = market.Owners[slot];
            double* point = owner == Market.Unassigned ? market.ExpectedOwners.First + ((nint)slot * dimension) : market.Point(owner);
            for (int axis = 0; axis < dimension; axis++)
            {
                slope[axis] += Market.Clip(point[axis]);
            }
        }

        for (int axis = 0; axis < dimension; axis++)
        {
            slope[axis] /= owners;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Sloped, double Flat) Peaks(int first, int end)
    {
        var peak = Vector512.Create(double.NegativeInfinity);
        var cheapest = Vector512.Create(double.PositiveInfinity);
        for (int slot = first; slot < end; slot += Vector512<double>.Count)
        {
            peak = Vector512.MaxNative(peak, market.Values(slope.First, slot));
            cheapest = Vector512.MinNative(cheapest, Vector512.Load(market.Prices.First + slot));
        }

        return (Lanes.Max(peak), Lanes.Max(-cheapest));
    }
}
