using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OtGof.Statistics;

/// <summary>Points stored column by column, so that one point's distances to many others are vector operations.</summary>
internal sealed class PointColumns(int count, int dimension)
{
    private const int Step = 16;

    // Padded, so that the last step of a column can be loaded whole.
    private readonly double[] columns = new double[(count * dimension) + Step];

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
        int whole = into.Length - (into.Length % Step);
        for (int j = 0; j < whole; j += Step)
        {
            OneStep(point, first + j, ref into[j]);
        }

        if (whole < into.Length)
        {
            Span<double> rest = stackalloc double[Step];
            OneStep(point, first + whole, ref rest[0]);
            rest[..(into.Length - whole)].CopyTo(into[whole..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OneStep(ReadOnlySpan<double> point, int first, ref double into)
    {
        var front = Vector512<double>.Zero;
        var back = Vector512<double>.Zero;
        ref double start = ref columns[first];
        nuint at = 0, half = Step / 2;
        foreach (double coordinate in point)
        {
            var difference = Vector512.LoadUnsafe(ref start, at) - Vector512.Create(coordinate);
            front += difference * difference;
            difference = Vector512.LoadUnsafe(ref start, at + half) - Vector512.Create(coordinate);
            back += difference * difference;
            at += (nuint)count;
        }

        front.StoreUnsafe(ref into);
        back.StoreUnsafe(ref into, half);
    }
}
