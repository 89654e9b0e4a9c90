using System.Runtime.CompilerServices;

namespace OtGof.Transport;

/// <summary>
/// Shifts and scales points so that all but a few lie in about [−1, 1]ᵖ. The optimum stays the same, and the solver needs
/// no tolerance in the data's units. Quantiles set the shift and the scale, so that an outlier costs the other points no digits.
/// </summary>
internal sealed class UnitScale(int count, int dimension)
{
    private const int MedianSample = 31;
    private const double FarApart = 1e6;

    // Leaves room for sums and for the price of the grid's padding.
    private const double MaxCoordinate = 1e280;

    private readonly double[] keys = new double[count];

    /// <summary>A point z becomes (z − Centre)/(2·HalfScale) − Offset.</summary>
    public double[] Centre { get; } = new double[dimension];

    public double HalfScale { get; private set; }

    public double[] Offset { get; } = new double[dimension];

    public void Apply(ReadOnlySpan<double> points, Span<double> unit)
    {
        for (int axis = 0; axis < dimension; axis++)
        {
            Centre[axis] = RoughMedian(points, axis);
        }

        var sizes = SubtractCentre(points, unit, out double largest);
        HalfScale = sizes.IsEmpty ? 1 : Math.Max(TypicalSize(sizes), largest / MaxCoordinate);
        for (int axis = 0; axis < dimension; axis++)
        {
            Offset[axis] = ScaleAndCentre(unit, axis);
        }
    }

    /// <summary>
    /// Applies the latest shift and scale to other points, and changes nothing here. False if they need a scale of their own,
    /// because one lands far out or most land on the centre.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRepeat(ReadOnlySpan<double> points, Span<double> unit)
    {
        double largest = 0;
        int offCentre = 0;
        for (int axis = 0; axis < dimension; axis++)
        {
            double halfCentre = Centre[axis] * 0.5, offset = Offset[axis];
            for (int at = axis; at < unit.Length; at += dimension)
            {
                double scaled = ((points[at] * 0.5) - halfCentre) / HalfScale;
                unit[at] = scaled - offset;
                largest = double.MaxNative(largest, Math.Abs(scaled));
                offCentre += Math.Abs(scaled) > 1e-3 ? 1 : 0;
            }
        }

        return largest < Market.OutlierThreshold && offCentre > unit.Length / 4;
    }

    // A high quantile of the sizes. If most points are far smaller still, as beside codes like 1e36 for missing values, it is theirs.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double TypicalSize(Span<double> sizes)
    {
        double typical = OrderStatistics.Partition(sizes, [], Math.Max(0, sizes.Length - 3 - (sizes.Length / 64)));
        double small = typical / FarApart;
        int smaller = 0;
        foreach (double size in sizes)
        {
            smaller += size < small ? 1 : 0;
        }

        if (2 * smaller <= sizes.Length)
        {
            return typical;
        }

        OrderStatistics.Partition(sizes, [], smaller);
        return TypicalSize(sizes[..smaller]);
    }

    private double RoughMedian(ReadOnlySpan<double> points, int axis)
    {
        var column = keys.AsSpan(0, Math.Min(count, MedianSample));
        for (int i = 0; i < column.Length; i++)
        {
            column[i] = points[((int)((long)i * count / column.Length) * dimension) + axis];
        }

        return OrderStatistics.Partition(column, [], column.Length / 2);
    }

    // Works in halves, because the difference of two finite numbers can overflow. Returns the rows' sizes, zeros left out.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> SubtractCentre(ReadOnlySpan<double> points, Span<double> halves, out double largest)
    {
        int sizes = 0;
        largest = 0;
        for (int row = 0, at = 0; row < count; row++)
        {
            double size = 0;
            for (int axis = 0; axis < dimension; axis++, at++)
            {
                halves[at] = (points[at] * 0.5) - (Centre[axis] * 0.5);
                size = double.MaxNative(size, Math.Abs(halves[at]));
            }

            keys[sizes] = size;
            sizes += size > 0 ? 1 : 0;
            largest = double.MaxNative(largest, size);
        }

        return keys.AsSpan(0, sizes);
    }

    // Start prices suit points whose mean is zero. Outliers are clipped, or they would move all others off centre.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ScaleAndCentre(Span<double> unit, int axis)
    {
        double sum = 0;
        for (int at = axis; at < unit.Length; at += dimension)
        {
            unit[at] /= HalfScale;
            sum += double.MaxNative(-2, double.MinNative(2, unit[at]));
        }

        double mean = sum / count;
        for (int at = axis; at < unit.Length; at += dimension)
        {
            unit[at] -= mean;
        }

        return mean;
    }
}
