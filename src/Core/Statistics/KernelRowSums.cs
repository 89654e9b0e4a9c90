using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using OtGof.Grids;

namespace OtGof.Statistics;

/// <summary>The row sums of a grid's kernel matrix, which is all that centring the matrix takes.</summary>
internal sealed class KernelRowSums
{
    private const int BlockLength = 1024;
    private static readonly ConditionalWeakTable<Grid, Dictionary<Kernel, KernelRowSums>> Cache = [];

    private KernelRowSums(Grid grid, Kernel kernel, CancellationToken cancellation)
    {
        Rows = new double[grid.Points.Rows];
        if (GaussianSeries.IfFaster(grid, kernel, pairsPerPoint: Rows.Length / 4) is { } series)
        {
            series.Absorb([.. Enumerable.Range(0, Rows.Length)]);
            series.SumsAtEveryGridPoint(Rows);
        }
        else
        {
            SumPairByPair(grid.Points, kernel, cancellation);
        }

        Total = TensorPrimitives.Sum<double>(Rows);
    }

    public double[] Rows { get; }

    public double Total { get; }

    /// <summary>Computed once and kept for as long as the grid lives.</summary>
    public static KernelRowSums Of(Grid grid, Kernel kernel, CancellationToken cancellation)
    {
        var known = Cache.GetOrCreateValue(grid);
        lock (known)
        {
            return known.TryGetValue(kernel, out var sums) ? sums : known[kernel] = new(grid, kernel, cancellation);
        }
    }

    private void SumPairByPair(Sample points, Kernel kernel, CancellationToken cancellation)
    {
        var columns = PointColumns.Of(points);
        Span<double> block = new double[BlockLength];
        for (int i = 0; i < Rows.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            Rows[i] += kernel.AtZero;
            for (int first = i + 1; first < Rows.Length; first += BlockLength)
            {
                var values = block[..Math.Min(BlockLength, Rows.Length - first)];
                var others = Rows.AsSpan(first, values.Length);
                columns.SquaredDistances(points.Row(i), first, values);
                kernel.Evaluate(values, values);
                Rows[i] += TensorPrimitives.Sum<double>(values);
                TensorPrimitives.Add(others, values, others);
            }
        }
    }
}
