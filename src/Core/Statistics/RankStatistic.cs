using System.Numerics;
using System.Runtime.CompilerServices;
using OtGof.Grids;

namespace OtGof.Statistics;

/// <summary>
/// The statistic D for several kernels. The ranks fill the grid, so D = N/(nm) Σ K̃ᵢⱼ over the pairs of grid points that
/// either sample took, with K̃ the doubly centred kernel matrix. Holds buffers: one for each thread.
/// </summary>
internal sealed class RankStatistic
{
    private const int BlockLength = 1024;
    private readonly Sample grid;
    private readonly Kernel[] kernels;
    private readonly KernelRowSums[] rowSums;
    private readonly GaussianSeries?[] series;
    private readonly PointColumns chosen;
    private readonly double[] distances = new double[BlockLength];
    private readonly double[] values = new double[BlockLength];
    private readonly int n;

    public RankStatistic(Grid grid, int n, Kernel[] kernels, CancellationToken cancellation)
    {
        this.grid = grid.Points;
        this.n = n;
        this.kernels = kernels;
        rowSums = [.. kernels.Select(kernel => KernelRowSums.Of(grid, kernel, cancellation))];
        chosen = new PointColumns(Math.Min(n, grid.Points.Rows - n), grid.Points.Dimension);
        series = Array.ConvertAll(kernels, kernel => GaussianSeries.IfFaster(grid, kernel, pairsPerPoint: SubsetSize / 2));
    }

    /// <summary>The size of the smaller sample, whose grid points settle D.</summary>
    public int SubsetSize => chosen.Count;

    /// <summary>D from the grid points of the n data rows followed by those of the reference.</summary>
    public void OfAssignment(ReadOnlySpan<int> assignment, Span<double> into) =>
        OfSubset(n == SubsetSize ? assignment[..n] : assignment[n..], into);

    public void OfSubset(ReadOnlySpan<int> subset, Span<double> into)
    {
        SumOverPairs(subset, into);
        double size = subset.Length, total = grid.Rows, share = size / total;
        for (int k = 0; k < kernels.Length; k++)
        {
            double rows = 0;
            foreach (int point in subset)
            {
                rows += rowSums[k].Rows[point];
            }

            double centred = (2 * into[k]) + (size * kernels[k].AtZero) - (2 * share * rows) + (share * share * rowSums[k].Total);
            into[k] = centred * total / (size * (total - size));
        }
    }

    // The library's sum would run unoptimised for as long as a small test takes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Sum(ReadOnlySpan<double> terms)
    {
        var sums = Vector<double>.Zero;
        for (; terms.Length >= 2 * Vector<double>.Count; terms = terms[(2 * Vector<double>.Count)..])
        {
            sums += new Vector<double>(terms) + new Vector<double>(terms[Vector<double>.Count..]);
        }

        double sum = Vector.Sum(sums);
        foreach (double term in terms)
        {
            sum += term;
        }

        return sum;
    }

    private void SumOverPairs(ReadOnlySpan<int> subset, Span<double> sums)
    {
        for (int k = 0; k < kernels.Length; k++)
        {
            series[k]?.Absorb(subset);
            sums[k] = series[k] is { } absorbed ? (absorbed.SumOverOrderedPairs() - subset.Length) / 2 : 0;
        }

        if (Array.IndexOf(series, null) >= 0)
        {
            SumPairByPair(subset, sums);
        }
    }

    // Distances of short rows are packed into full blocks, which every kernel without a series then reuses.
    private void SumPairByPair(ReadOnlySpan<int> subset, Span<double> sums)
    {
        chosen.Gather(grid, subset);
        int filled = 0;
        for (int i = 0; i < subset.Length; i++)
        {
            for (int first = i + 1; first < subset.Length;)
            {
                int length = Math.Min(BlockLength - filled, subset.Length - first);
                chosen.SquaredDistances(grid.Row(subset[i]), first, distances.AsSpan(filled, length));
                first += length;
                filled += length;
                if (filled == BlockLength)
                {
                    AddKernelValues(filled, sums);
                    filled = 0;
                }
            }
        }

        AddKernelValues(filled, sums);
    }

    private void AddKernelValues(int length, Span<double> sums)
    {
        for (int k = 0; k < kernels.Length; k++)
        {
            if (series[k] is null)
            {
                kernels[k].Evaluate(distances.AsSpan(0, length), values);
                sums[k] += Sum(values.AsSpan(0, length));
            }
        }
    }
}
