using System.Numerics;
using System.Runtime.CompilerServices;

namespace OtGof.Statistics;

/// <summary>Points stored column by column, so that one point's distances to many others are vector operations.</summary>
internal sealed class PointColumns(int count, int dimension)
{
    // Padded, so that the last vector of a column can be loaded whole.
    private readonly double[] columns = new double[(count * dimension) + Vector<double>.Count];

    public int Count => count;

    public static PointColumns Of(Sample points)
    {
        var columns = new PointColumns(points.Rows, points.Dimension);
        columns.Gather(points, [.. Enumerable.Range(0, points.Rows)]);
        return columns;
    }

    public Span<double> Column(int column) => columns.AsSpan(column * count, count);

    public void Gather(Sample points, ReadOnlySpan<int> rows)
    {
        for (int i = 0; i < count; i++)
        {
            var row = points.Row(rows[i]);
            for (int k = 0; k < dimension; k++)
            {
                columns[(k * count) + i] = row[k];
            }
        }
    }

    /// <summary>The squared distances from a point to the points from <paramref name="first"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SquaredDistances(ReadOnlySpan<double> point, int first, Span<double> into)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)(first + into.Length), (uint)count);
        ArgumentOutOfRangeException.ThrowIfNegative(first);
        ArgumentOutOfRangeException.ThrowIfNotEqual(point.Length, dimension);
        ref double start = ref columns[first];
        nuint stride = (nuint)count;
        for (int j = 0; j < into.Length; j += Vector<double>.Count)
        {
            var sum = Vector<double>.Zero;
            nuint at = (nuint)j;
            foreach (double coordinate in point)
            {
                var difference = Vector.LoadUnsafe(ref start, at) - new Vector<double>(coordinate);
                sum += difference * difference;
                at += stride;
            }

            if (j + Vector<double>.Count <= into.Length)
            {
                sum.StoreUnsafe(ref into[j]);
                continue;
            }

            for (int lane = 0; j + lane < into.Length; lane++)
            {
                into[j + lane] = sum[lane];
            }
        }
    }
}
