using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OtGof.Transport;

/// <summary>Chooses a point's shortlist by a pass over the whole grid in single precision.</summary>
internal sealed unsafe class FullScan(Market market)
{
    private const double UnitRoundoff = 1.0 / (1 << 24);

    private readonly AlignedArray<float> rounded = new(market.Dimension);

    /// <summary>False if an outlier could overflow a sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool FitsSinglePrecision()
    {
        foreach (double coordinate in market.Points.Span)
        {
            if (Math.Abs(coordinate) > 1e15)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Writes the best slot of each lane, and returns a bound on the value of all other slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Choose(int point, uint* shortlist)
    {
        int dimension = market.Dimension, slots = market.Grid.PaddedCount;
        float* z = rounded.First, columns = market.Grid.RoundedColumns.First, prices = market.RoundedPrices.First;
        for (int axis = 0; axis < dimension; axis++)
        {
            z[axis] = (float)market.Point(point)[axis];
        }

        var origin = Vector512<int>.Indices;
        var step = Vector512.Create(16);
        var leaders = new LaneLeaders<float>(float.NegativeInfinity, origin.AsSingle());
        for (float* end = prices + slots; prices < end; prices += TiledGrid.TileSize)
        {
            var along = Vector512.Create(z[0]);
            var a = (along * Vector512.Load(columns)) - Vector512.Load(prices);
            var b = (along * Vector512.Load(columns + 16)) - Vector512.Load(prices + 16);
            var c = (along * Vector512.Load(columns + 32)) - Vector512.Load(prices + 32);
            var d = (along * Vector512.Load(columns + 48)) - Vector512.Load(prices + 48);
            columns += TiledGrid.TileSize;
            for (nint axis = 1; axis < dimension; axis++, columns += TiledGrid.TileSize)
            {
                along = Vector512.Create(z[axis]);
                a += along * Vector512.Load(columns);
                b += along * Vector512.Load(columns + 16);
                c += along * Vector512.Load(columns + 32);
                d += along * Vector512.Load(columns + 48);
            }

            leaders.Offer(a, origin.AsSingle());
            leaders.Offer(b, (origin += step).AsSingle());
            leaders.Offer(c, (origin += step).AsSingle());
            leaders.Offer(d, (origin += step).AsSingle());
            origin += step;
        }

        leaders.Origin.AsUInt32().Store(shortlist);

        // Each input, product and sum is rounded once, and no term exceeds twice the point's size plus the value.
        double bound = double.MaxNative(Lanes.Max(leaders.RunnerUp), float.MinValue);
        return bound + ((dimension + 4) * UnitRoundoff * ((2 * market.Size(point)) + Math.Abs(bound))) + 1e-30;
    }
}
