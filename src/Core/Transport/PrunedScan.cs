using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OtGof.Transport;

/// <summary>Chooses a point's shortlist in double precision, from the few tiles that can hold a good slot.</summary>
internal sealed unsafe class PrunedScan(Market market)
{
    private readonly TileTree tree = new(market);
    private long tilesUntilTightening;

    /// <summary>Bounds skip less in each further dimension, so it takes a larger grid for them to beat a full scan.</summary>
    public bool IsFaster { get; } = market.Count > 640 * Math.Pow(2.5, market.Dimension);

    /// <summary>Must be called when prices have fallen or the points have changed.</summary>
    public void Reset() => tilesUntilTightening = 0;

    /// <summary>Bounds loosen as prices rise, and are refitted whenever searches have cost some tens of times as much as that.</summary>
    public void Tighten()
    {
        tree.Tighten();
        tilesUntilTightening = 3L * market.Count;
    }

    /// <inheritdoc cref="TileTree.TilesAbove"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> TilesAbove(int point, double floor)
    {
        if (tilesUntilTightening <= 0)
        {
            Tighten();
        }

        var tiles = tree.TilesAbove(point, floor);
        tilesUntilTightening -= tiles.Length;
        return tiles;
    }

    /// <inheritdoc cref="FullScan.Choose"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Choose(int point, uint* shortlist)
    {
        var low = new LaneLeaders<double>(double.NegativeInfinity, Vector512<long>.Zero.AsDouble());
        var high = low;

        // Whatever is worth less than a runner-up of the point's own tile cannot change the bound.
        int home = market.Slots[point] / TiledGrid.TileSize;
        Offer(point, home, ref low, ref high);
        foreach (int tile in TilesAbove(point, Lanes.Max(Vector512.MaxNative(low.RunnerUp, high.RunnerUp))))
        {
            if (tile != home)
            {
                Offer(point, tile, ref low, ref high);
            }
        }

        (Vector512.Narrow(low.Origin.AsUInt64(), high.Origin.AsUInt64()) + Vector512<uint>.Indices).Store(shortlist);
        return Lanes.Max(Vector512.MaxNative(low.RunnerUp, high.RunnerUp));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int point, int tile, ref LaneLeaders<double> low, ref LaneLeaders<double> high)
    {
        double* z = market.Point(point);
        int dimension = market.Dimension;
        for (nint half = 0; half < TiledGrid.TileSize; half += 32)
        {
            nint slot = (tile * TiledGrid.TileSize) + half;
            double* prices = market.Prices.First + slot, columns = market.Grid.Columns.First + ((slot - half) * dimension) + half;
            var a = -Vector512.Load(prices);
            var b = -Vector512.Load(prices + 8);
            var c = -Vector512.Load(prices + 16);
            var d = -Vector512.Load(prices + 24);
            for (nint axis = 0; axis < dimension; axis++, columns += TiledGrid.TileSize)
            {
                var along = Vector512.Create(z[axis]);
                a = Vector512.FusedMultiplyAdd(along, Vector512.Load(columns), a);
                b = Vector512.FusedMultiplyAdd(along, Vector512.Load(columns + 8), b);
                c = Vector512.FusedMultiplyAdd(along, Vector512.Load(columns + 16), c);
                d = Vector512.FusedMultiplyAdd(along, Vector512.Load(columns + 24), d);
            }

            var origin = Vector512.Create((long)slot).AsDouble();
            low.Offer(a, origin);
            high.Offer(b, origin);
            origin = Vector512.Create((long)slot + 16).AsDouble();
            low.Offer(c, origin);
            high.Offer(d, origin);
        }
    }
}
