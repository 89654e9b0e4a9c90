using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OtGof.Transport;

/// <summary>Chooses a point's shortlist in double precision, from the few tiles that can hold a good slot.</summary>
internal sealed unsafe class PrunedScan(Market market)
{
    private readonly TileTree tree = new(market);
    private long tilesUntilTightening;

    // The two halves of the shortlist in the making.
    private LaneLeaders<double> front, back;

    /// <summary>Bounds skip less in each further dimension, so it takes a larger grid for them to beat a full scan.</summary>
    public bool IsFaster { get; } = market.Count > 640 * Math.Pow(2.5, market.Dimension);

    /// <summary>Must be called when prices have fallen or the points have changed.</summary>
    public void Reset() => tilesUntilTightening = 0;

    /// <summary>Bounds loosen as prices rise, and are refitted whenever searches have cost some tens of times as much as that.</summary>
    public void Tighten()
    {
        tree.Tighten();
        tilesUntilTightening = 8L * market.Count;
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
        front = back = new LaneLeaders<double>(double.NegativeInfinity, Vector512<double>.Zero);

        // Whatever is worth less than a runner-up in the point's own tile cannot change the bound.
        int home = market.Slots[point] / TiledGrid.TileSize;
        double floor = Visit(point, new ReadOnlySpan<int>(in home), except: -1);
        double bound = Visit(point, TilesAbove(point, floor), except: home);
        (Vector512.Narrow(front.Origin.AsUInt64(), back.Origin.AsUInt64()) + Vector512<uint>.Indices).Store(shortlist);
        return bound;
    }

    // Offers the tiles' slots to the lanes, and returns the best runner-up so far.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Visit(int point, ReadOnlySpan<int> tiles, int except)
    {
        var (low, high) = (front, back);
        double* z = market.Point(point), allPrices = market.Prices.First, allColumns = market.Grid.Columns.First;
        nint dimension = market.Dimension;
        foreach (int tile in tiles)
        {
            for (nint half = 0; half < TiledGrid.TileSize && tile != except; half += TiledGrid.TileSize / 2)
            {
                nint slot = (tile * TiledGrid.TileSize) + half;
                double* prices = allPrices + slot, columns = allColumns + ((slot - half) * dimension) + half;
                var a = -Vector512.Load(prices);
                var b = -Vector512.Load(prices + 8);
                var c = -Vector512.Load(prices + 16);
                var d = -Vector512.Load(prices + 24);
                for (nint axis = 0; axis < dimension; axis++, columns += TiledGrid.TileSize)
                {
                    var along = Vector512.Create(z[axis]);
                    a += along * Vector512.Load(columns);
                    b += along * Vector512.Load(columns + 8);
                    c += along * Vector512.Load(columns + 16);
                    d += along * Vector512.Load(columns + 24);
                }

                var origin = Vector512.Create((long)slot).AsDouble();
                low.Offer(a, origin);
                high.Offer(b, origin);
                origin = Vector512.Create((long)slot + Shortlists.Length).AsDouble();
                low.Offer(c, origin);
                high.Offer(d, origin);
            }
        }

        (front, back) = (low, high);
        return Lanes.Max(Vector512.MaxNative(low.RunnerUp, high.RunnerUp));
    }
}
