using System.Numerics;
using System.Runtime.CompilerServices;

namespace OtGof.Statistics;

/// <summary>Points stored column by column, so that one point's distances to many others are vector operations.</summary>
internal sealed class PointColumns(int count, int dimension)
{
    private readonly double[] columns = new double[count * dimension];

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
        into.Clear();
        for (int k = 0; k < dimension; k++)
        {
            var column = columns.AsSpan((k * count) + first, into.Length);
            var coordinate = new Vector<double>(point[k]);
            int j = 0;
            for (; j <= into.Length - Vector<double>.Count; j += Vector<double>.Count)
            {
                var difference = new Vector<double>(column[j..]) - coordinate;
                (new Vector<double>(into[j..]) + (difference * difference)).CopyTo(into[j..]);
            }

            for (; j < into.Length; j++)
            {
                into[j] += (column[j] - point[k]) * (column[j] - point[k]);
            }
        }
    }
}
