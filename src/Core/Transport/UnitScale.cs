using System.Runtime.CompilerServices;

namespace OtGof.Transport;

/// <summary>
/// Shifts and scales points so that all but a few lie in about [−1, 1]ᵖ. The optimum stays the same, and the solver needs
/// no tolerance in the data's units. Quantiles set the shift and the scale, so that an outlier costs the other points no digits.
/// </summary>
internal sealed class UnitScale(int count, int dimension)
{
    private const int MedianSample = 31;

    // Leaves room for sums and for the price of the grid's padding.
    private const double LargestCoordinate = 1e280;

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

        double largest = SubtractCentre(points, unit);
        double typical = Selection.Partition(keys, [], Math.Max(0, count - 3 - (count / 64)));
        HalfScale = largest == 0 ? 1 : typical == 0 ? largest : Math.Max(typical, largest / LargestCoordinate);
        for (int axis = 0; axis < dimension; axis++)
        {
            Offset[axis] = ScaleAndCentre(unit, axis);
        }
    }

    private double RoughMedian(ReadOnlySpan<double> points, int axis)
    {
        var column = keys.AsSpan(0, Math.Min(count, MedianSample));
        for (int i = 0; i < column.Length; i++)
        {
            column[i] = points[((int)((long)i * count / column.Length) * dimension) + axis];
        }

        return Selection.Partition(column, [], column.Length / 2);
    }

    // Works in halves, because the difference of two finite numbers can overflow. Leaves each row's largest coordinate in the keys.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SubtractCentre(ReadOnlySpan<double> points, Span<double> halves)
    {
        double largest = 0;
        for (int row = 0, at = 0; row < count; row++)
        {
            double size = 0;
            for (int axis = 0; axis < dimension; axis++, at++)
            {
                halves[at] = (points[at] * 0.5) - (Centre[axis] * 0.5);
                size = double.MaxNative(size, Math.Abs(halves[at]));
            }

            keys[row] = size;
            largest = double.MaxNative(largest, size);
        }

        return largest;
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
