using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OtGof.Transport;

/// <summary>A point's best listed slot, its value, and the next best value on the list.</summary>
internal readonly record struct Preference(int Slot, double Best, double Second);

/// <summary>
/// For each point, sixteen good slots with their gains, and a bound on the value of every other slot. Slot j competes for
/// place j mod 16, so a scan needs no sorting. Neighbours in k-d order take different places, so a list holds most of the best slots.
/// </summary>
internal sealed unsafe class Shortlists(Market market)
{
    public const int Length = 16;

    private readonly AlignedArray<uint> slots = new(market.Count * Length);
    private readonly AlignedArray<double> gains = new(market.Count * Length);
    private readonly FullScan fullScan = new(market);

    // A full scan is followed by a pruned one when single precision cannot tell the best slots apart, and dropped if that is common.
    private int fullScanFailuresLeft;

    public PrunedScan PrunedScan { get; } = new(market);

    public AlignedArray<double> Bounds { get; } = new(market.Count);

    public uint* SlotsOf(int point) => slots.First + ((nint)point * Length);

    public double* GainsOf(int point) => gains.First + ((nint)point * Length);

    /// <summary>Must be called when the points have changed or a price has fallen.</summary>
    public void Reset()
    {
        Bounds.Span.Fill(double.PositiveInfinity);
        fullScanFailuresLeft = !PrunedScan.IsFaster && fullScan.FitsSinglePrecision() ? 16 + (market.Count / 8) : 0;
        PrunedScan.Reset();
    }

    /// <summary>Renews the point's list if a slot outside it might beat the best on it by more than the tolerance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Preference Prefer(int point, double tolerance)
    {
        var preference = BestListed(point);
        return preference.Best + tolerance >= Bounds[point] ? preference : Renew(point, tolerance);
    }

    /// <summary>Makes a new list, so that no slot outside it beats the best on it by more than the tolerance and rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Preference Renew(int point, double tolerance)
    {
        if (fullScanFailuresLeft > 0)
        {
            Bounds[point] = fullScan.Choose(point, SlotsOf(point));
            var preference = ComputeGains(point);
            if (preference.Best + tolerance >= Bounds[point])
            {
                return preference;
            }

            fullScanFailuresLeft--;
        }

        Bounds[point] = PrunedScan.Choose(point, SlotsOf(point));
        return ComputeGains(point);
    }

    // The last four bits of each value are replaced by its place on the list, so that no branch is needed to find the best.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Preference BestListed(int point)
    {
        uint* listed = SlotsOf(point);
        double* gain = GainsOf(point), prices = market.Prices.First;
        var valueBits = Vector512.Create(-(long)Length).AsDouble();
        var front = (Vector512.Load(gain) - Lanes.Gather(prices, listed)) & valueBits;
        var back = (Vector512.Load(gain + 8) - Lanes.Gather(prices, listed + 8)) & valueBits;
        var (best, second) = Lanes.TwoGreatest(
            front | Vector512.Create(0L, 1, 2, 3, 4, 5, 6, 7).AsDouble(),
            back | Vector512.Create(8L, 9, 10, 11, 12, 13, 14, 15).AsDouble());
        return new Preference((int)listed[BitConverter.DoubleToInt64Bits(best) & (Length - 1)], best, second);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Preference ComputeGains(int point)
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
}
