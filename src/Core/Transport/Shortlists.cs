using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OtGof.Transport;

/// <summary>A point's best listed slot, its value, and the next best value on the list.</summary>
internal readonly record struct BestSlots(int Slot, double Best, double Second);

/// <summary>
/// For each point, sixteen good slots with their gains, and a bound on the value of every other slot. Slot j competes for
/// place j mod 16, so a scan needs no sorting. The <see cref="Colouring"/> gives neighbours different places.
/// </summary>
internal sealed unsafe class Shortlists(Market market)
{
    public const int Length = 16;

    private readonly AlignedArray<uint> slots = new(market.Count * Length);
    private readonly AlignedArray<double> gains = new(market.Count * Length);

    // Bounds skip less in each further dimension, so it takes a larger grid for them to pay.
    private readonly Scan<float> roughScan = new(
        market, market.Grid.RoundedColumns, market.RoundedPrices, prunes: market.Count > 160 * Math.Pow(2.2, market.Dimension));

    private readonly Scan<double> preciseScan = new(market, market.Grid.Columns, market.Prices, prunes: true);

    // A rough scan is followed by a precise one when it cannot tell the best slots apart, and dropped if that is common.
    private int roughFailuresLeft;

    public AlignedArray<double> Bounds { get; } = new(market.Count);

    public uint* SlotsOf(int point) => slots.First + ((nint)point * Length);

    public double* GainsOf(int point) => gains.First + ((nint)point * Length);

    /// <summary>Must be called when the points have changed or a price has fallen.</summary>
    public void Reset()
    {
        Bounds.Span.Fill(double.PositiveInfinity);
        roughFailuresLeft = FitsSinglePrecision() ? 16 + (market.Count / 8) : 0;
        roughScan.Tree?.Reset();
        preciseScan.Tree!.Reset();
    }

    /// <summary>At the start prices: takes over the saved lists, and finds for all other points a place to look first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(Saved? saved)
    {
        int unlisted = market.Count - (saved?.Bounds.Length ?? 0);
        if (saved is not null)
        {
            saved.Slots.CopyTo(slots.Span[(unlisted * Length)..]);
            saved.Gains.CopyTo(gains.Span[(unlisted * Length)..]);
            saved.Bounds.CopyTo(Bounds.Span[unlisted..]);
            saved.BestSlots.CopyTo(market.Slots.Span[unlisted..]);
        }

        for (int point = 0; point < unlisted && roughScan.Tree is { } tree; point++)
        {
            market.Slots[point] = tree.Locate(market.Point(point));
        }
    }

    /// <summary>Makes the lists of the points from the given one on, at the present prices, and copies them.</summary>
    public Saved Save(int firstPoint)
    {
        var bestSlots = new int[market.Count - firstPoint];
        var costs = new double[market.Grid.PaddedCount];
        var candidates = new int[market.Grid.PaddedCount];
        for (int point = firstPoint; point < market.Count; point++)
        {
            Renew(point, 0);
            bestSlots[point - firstPoint] = ListTheVeryBest(point, costs, candidates).Slot;
        }

        int first = firstPoint * Length;
        return new Saved(slots.Span[first..].ToArray(), gains.Span[first..].ToArray(), Bounds.Span[firstPoint..].ToArray(), bestSlots);
    }

    /// <inheritdoc cref="TileTree{T}.TilesAbove"/>
    public ReadOnlySpan<int> TilesAbove(int point, double floor) => preciseScan.Tree!.TilesAbove(market.Point(point), floor);

    /// <summary>Renews the point's list if a slot outside it might beat the best on it by more than the tolerance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BestSlots BestTwo(int point, double tolerance)
    {
        var choice = BestListed(point);
        return choice.Best + tolerance >= Bounds[point] ? choice : Renew(point, tolerance);
    }

    /// <summary>Makes a new list, so that no slot outside it beats the best on it by more than the tolerance and rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BestSlots Renew(int point, double tolerance)
    {
        if (roughFailuresLeft > 0)
        {
            Bounds[point] = roughScan.Choose(point, SlotsOf(point));
            var choice = ComputeGains(point);
            if (choice.Best + tolerance >= Bounds[point])
            {
                return choice;
            }

            roughFailuresLeft--;
        }

        Bounds[point] = preciseScan.Choose(point, SlotsOf(point));
        return ComputeGains(point);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TopTwo TopOfFour(uint* listed, double* gain, double* prices, int place) =>
        TopTwo.Of(TwoValues(listed, gain, prices, place), TwoValues(listed, gain, prices, place + 2));

    // The last four bits of each value are replaced by its place on the list, so that no branch is needed to find the best.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> TwoValues(uint* listed, double* gain, double* prices, int place)
    {
        var values = Vector128.Load(gain + place) - Vector128.Create(prices[listed[place]], prices[listed[place + 1]]);
        return (values & Vector128.Create(-(long)Length).AsDouble()) | Vector128.Create((long)place, place + 1).AsDouble();
    }

    // A list that serves every replicate is worth a sort: the sixteen best slots, whatever their places, have the lowest bound.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private BestSlots ListTheVeryBest(int point, Span<double> costs, Span<int> candidates)
    {
        double floor = double.MaxValue;
        for (int place = 0; place < Length; place++)
        {
            floor = double.MinNative(floor, market.Value(point, (int)SlotsOf(point)[place]));
        }

        int found = 0;
        foreach (int tile in TilesAbove(point, floor))
        {
            for (int slot = tile * TiledGrid.TileSize; slot < (tile + 1) * TiledGrid.TileSize; slot++)
            {
                costs[found] = -market.Value(point, slot);
                candidates[found] = slot;
                found += -costs[found] > floor ? 1 : 0;
            }
        }

        if (found > Length)
        {
            Bounds[point] = -OrderStatistics.Partition(costs[..found], candidates, Length);
            candidates[..Length].CopyTo(new Span<int>(SlotsOf(point), Length));
        }

        return ComputeGains(point);
    }

    // False if an outlier could overflow a sum.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FitsSinglePrecision()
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private BestSlots BestListed(int point)
    {
        uint* listed = SlotsOf(point);
        double* gain = GainsOf(point), prices = market.Prices.First;
        var front = TopOfFour(listed, gain, prices, 0).With(TopOfFour(listed, gain, prices, 4));
        var back = TopOfFour(listed, gain, prices, 8).With(TopOfFour(listed, gain, prices, 12));
        var top = front.With(back).AcrossLanes();
        return new BestSlots((int)listed[top.Best.AsUInt32().ToScalar() % Length], top.Best.ToScalar(), top.Second.ToScalar());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private BestSlots ComputeGains(int point)
    {
        uint* listed = SlotsOf(point);
        double* z = market.Point(point), rows = market.Grid.Rows.First, gain = GainsOf(point);
        nint dimension = market.Dimension;
        for (int place = 0; place < Length; place += 4)
        {
            double* a = rows + (listed[place] * dimension), b = rows + (listed[place + 1] * dimension);
            double* c = rows + (listed[place + 2] * dimension), d = rows + (listed[place + 3] * dimension);
            var sums = Vector256<double>.Zero;
            for (nint axis = 0; axis < dimension; axis++)
            {
                sums += Vector256.Create(z[axis]) * Vector256.Create(a[axis], b[axis], c[axis], d[axis]);
            }

            sums.Store(gain + place);
        }

        return BestListed(point);
    }

    /// <summary>The lists of a market's last points.</summary>
    public sealed record Saved(uint[] Slots, double[] Gains, double[] Bounds, int[] BestSlots);
}
