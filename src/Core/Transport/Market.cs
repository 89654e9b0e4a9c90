using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OtGof.Transport;

/// <summary>
/// The state of one solve. A point z gains ⟨z, g⟩ from the slot g, and the slot's value to it is that gain less the price.
/// A matching is optimal when every point owns a slot of the greatest value to it. Prices only ever rise during a solve,
/// so an upper bound on a value stays true.
/// </summary>
internal sealed unsafe class Market
{
    public const int Unassigned = -1;

    /// <summary>Only far outliers have coordinates, or cause prices, beyond this.</summary>
    public const double OutlierThreshold = 16;

    private const double PaddingPrice = 1e300;

    public Market(TiledGrid grid)
    {
        Grid = grid;
        Count = grid.Count;
        Dimension = grid.Dimension;
        ExpectedOwners = new(Count * Dimension);
        Points = new(Count * Dimension);
        Prices = new(grid.PaddedCount);
        RoundedPrices = new(grid.PaddedCount);
        Owners = new(grid.PaddedCount);
        Slots = new(Count);
        for (int slot = Count; slot < grid.PaddedCount; slot++)
        {
            SetPrice(slot, PaddingPrice);
        }
    }

    public TiledGrid Grid { get; }

    public int Count { get; }

    public int Dimension { get; }

    /// <summary>Indexed by point, then axis.</summary>
    public AlignedArray<double> Points { get; }

    public AlignedArray<double> Prices { get; }

    public AlignedArray<float> RoundedPrices { get; }

    /// <summary>Each slot's point, or <see cref="Unassigned"/>.</summary>
    public AlignedArray<int> Owners { get; }

    /// <summary>For each slot, about where its owner will lie at the start prices. Indexed by slot, then axis.</summary>
    public AlignedArray<double> ExpectedOwners { get; }

    /// <summary>Each point's slot; for a point without one, a slot near which to look first.</summary>
    public AlignedArray<int> Slots { get; }

    /// <summary>The error that rounding may leave in a value made of terms of these sizes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Rounding(double first, double second) => (5e-15 * (Math.Abs(first) + Math.Abs(second))) + 1e-300;

    /// <summary>Keeps a far outlier's coordinate from ruling a mean or a start price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Clip(double coordinate) => double.MaxNative(-OutlierThreshold, double.MinNative(OutlierThreshold, coordinate));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* Point(int point) => Points.First + ((nint)point * Dimension);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsMatched(int point) => Owners[Slots[point]] == point;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetPrice(int slot, double price)
    {
        Prices[slot] = price;
        RoundedPrices[slot] = (float)price;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(double* first, double* second)
    {
        double sum = 0;
        for (int axis = 0; axis < Dimension; axis++)
        {
            sum += first[axis] * second[axis];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Gain(int point, int slot) => Dot(Point(point), Grid.Row(slot));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Value(int point, int slot) => Gain(point, slot) - Prices[slot];

    /// <summary>The values to the point z of eight slots, from a multiple of eight on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> Values(double* z, int firstSlot)
    {
        int place = firstSlot & (TiledGrid.TileSize - 1);
        double* columns = Grid.Columns.First + ((nint)(firstSlot - place) * Dimension) + place;
        var values = -Vector512.Load(Prices.First + firstSlot);
        for (nint axis = 0; axis < Dimension; axis++)
        {
            values += Vector512.Create(z[axis]) * Vector512.Load(columns + (axis * TiledGrid.TileSize));
        }

        return values;
    }

    /// <summary>The sum of a point's absolute coordinates, which no gain of its exceeds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Size(int point)
    {
        double size = 0;
        for (int axis = 0; axis < Dimension; axis++)
        {
            size += Math.Abs(Point(point)[axis]);
        }

        return size;
    }
}
