using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OtGof.Transport;

/// <summary>
/// Chooses a point's shortlist from the whole grid, in single or double precision. Where it pays, a <see cref="TileTree{T}"/>
/// rules out most tiles first.
/// </summary>
internal sealed unsafe class Scan<T>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    private readonly Market market;
    private readonly AlignedArray<T> columns;
    private readonly AlignedArray<T> prices;
    private readonly AlignedArray<T> z;
    private readonly int[] allTiles;

    // For each place on the list in the making: the two greatest values so far, and the slot at place 0 beside the greatest.
    private readonly AlignedArray<T> best = new(Shortlists.Length);
    private readonly AlignedArray<T> runnerUp = new(Shortlists.Length);
    private readonly AlignedArray<T> origin = new(Shortlists.Length);

    public Scan(Market market, AlignedArray<T> columns, AlignedArray<T> prices, bool prunes)
    {
        this.market = market;
        this.columns = columns;
        this.prices = prices;
        z = new(market.Dimension);
        allTiles = new int[market.Grid.Tiles];
        for (int tile = 0; tile < allTiles.Length; tile++)
        {
            allTiles[tile] = tile;
        }

        Tree = prunes ? new TileTree<T>(market) : null;
    }

    public TileTree<T>? Tree { get; }

    /// <summary>Writes the best slot of each lane, and returns a bound on the value of all other slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Choose(int point, uint* shortlist)
    {
        double size = 0;
        double* exact = market.Point(point);
        for (int axis = 0; axis < market.Dimension; axis++)
        {
            z[axis] = T.CreateTruncating(exact[axis]);
            size += Math.Abs(exact[axis]);
        }

        for (int place = 0; place < Shortlists.Length; place += Vector512<T>.Count)
        {
            Vector512.Create(T.NegativeInfinity).Store(best.First + place);
            Vector512.Create(T.NegativeInfinity).Store(runnerUp.First + place);
            Vector512<T>.Zero.Store(origin.First + place);
        }

        T bestUnlisted;
        if (Tree is null)
        {
            bestUnlisted = Offer(allTiles);
        }
        else
        {
            // Whatever is worth less than a runner-up near the point's last slot cannot change the bound.
            int home = (market.Slots[point] / TiledGrid.TileSize) & ~1;
            T floor = Offer(allTiles.AsSpan(home, Math.Min(2, allTiles.Length - home)));
            bestUnlisted = Offer(Tree.TilesAbove(z.First, floor, skippedPair: home));
        }

        var origins = typeof(T) == typeof(float)
            ? Vector512.Load((uint*)origin.First)
            : Vector512.Narrow(Vector512.Load((ulong*)origin.First), Vector512.Load((ulong*)origin.First + 8));
        (origins + Vector512.Create(0u, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15)).Store(shortlist);
        double bound = double.MaxNative(double.CreateTruncating(bestUnlisted), -1e290);
        return bound + Lanes.RoundingError<T>(market.Dimension, (2 * size) + Math.Abs(bound));
    }

    // Two axes at a time, so that a long sum does not wait for each addition.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<T> Gains(T* point, T* column) =>
        (Vector512.Create(point[0]) * Vector512.Load(column)) + (Vector512.Create(point[1]) * Vector512.Load(column + TiledGrid.TileSize));

    // Offers the tiles' slots to the places, and returns the best runner-up so far.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Offer(ReadOnlySpan<int> tiles)
    {
        T greatest = Offer(tiles, 0);
        return typeof(T) == typeof(float) ? greatest : T.MaxNative(greatest, Offer(tiles, Vector512<T>.Count));
    }

    // One vector of places at a time, so that all stays in the registers of a processor with 256 bits.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Offer(ReadOnlySpan<int> tiles, nint place)
    {
        var first = Vector512.Load(best.First + place);
        var second = Vector512.Load(runnerUp.First + place);
        var from = Vector512.Load(origin.First + place);
        T* point = z.First, placePrices = prices.First + place, placeColumns = columns.First + place;
        nint dimension = market.Dimension;
        foreach (int tile in tiles)
        {
            int slot = tile * TiledGrid.TileSize;
            T* column = placeColumns + (slot * dimension);
            var a = Gains(point, column) - Vector512.Load(placePrices + slot);
            var b = Gains(point, column + Shortlists.Length) - Vector512.Load(placePrices + slot + Shortlists.Length);
            for (nint axis = 2; axis < dimension; axis += 2)
            {
                column += 2 * TiledGrid.TileSize;
                if (axis + 1 == dimension)
                {
                    a += Vector512.Create(point[axis]) * Vector512.Load(column);
                    b += Vector512.Create(point[axis]) * Vector512.Load(column + Shortlists.Length);
                    break;
                }

                a += Gains(point + axis, column);
                b += Gains(point + axis, column + Shortlists.Length);
            }

            from = Lanes.IfGreater(a, first, Vector512.Create(slot).As<int, T>(), from);
            second = Vector512.MaxNative(second, Vector512.MinNative(first, a));
            first = Vector512.MaxNative(first, a);
            from = Lanes.IfGreater(b, first, Vector512.Create(slot + Shortlists.Length).As<int, T>(), from);
            second = Vector512.MaxNative(second, Vector512.MinNative(first, b));
            first = Vector512.MaxNative(first, b);
        }

        first.Store(best.First + place);
        second.Store(runnerUp.First + place);
        from.Store(origin.First + place);
        return Lanes.Max(second);
    }
}
