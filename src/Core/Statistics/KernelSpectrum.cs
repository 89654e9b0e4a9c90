using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using OtGof.Grids;
using OtGof.Randomness;

namespace OtGof.Statistics;

/// <summary>
/// The eigenvalues λ of K̃/M on a grid of M points: in large samples D is Σ λ χ²₁. The leading ones come from subspace
/// iteration (Halko, Martinsson and Tropp, 2011); of the others only the sum and the sum of squares matter.
/// </summary>
internal static class KernelSpectrum
{
    public const int Length = Leading + 2;
    private const int GridSize = 2000, Leading = 64, Iterations = 4;

    /// <summary>The leading eigenvalues, then the sum and the sum of squares of all.</summary>
    public static double[] Of(GridKind kind, int dimension, Kernel kernel, CancellationToken cancellation)
    {
        double[][] matrix = CentredMatrix(Grid.Get(kind, GridSize, dimension), kernel, cancellation);
        var random = RandomStream.FromSeed(0);
        double[][] images = [.. Enumerable.Range(0, Leading).Select(_ => Array.ConvertAll(matrix, _ => random.NextNormal()))];
        double[][] basis = [];
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            basis = Orthonormal(images);
            images = Multiply(matrix, basis);
        }

        var projected = Matrix<double>.Build.Dense(basis.Length, basis.Length, (i, j) => TensorPrimitives.Dot<double>(basis[i], images[j]));
        var leading = projected.Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real).OrderDescending();
        return
        [
            .. leading,
            .. new double[Leading - basis.Length],
            Enumerable.Range(0, GridSize).Sum(i => matrix[i][i]),
            matrix.Sum(row => TensorPrimitives.SumOfSquares<double>(row)),
        ];
    }

    private static double[][] CentredMatrix(Grid grid, Kernel kernel, CancellationToken cancellation)
    {
        var sums = KernelRowSums.Of(grid, kernel, cancellation);
        var columns = PointColumns.Of(grid.Points);
        var matrix = new double[GridSize][];
        for (int i = 0; i < GridSize; i++)
        {
            var row = matrix[i] = new double[GridSize];
            columns.SquaredDistances(grid.Points.Row(i), 0, row);
            kernel.Evaluate(row, row);
            TensorPrimitives.MultiplyAdd(sums.Rows, -1.0 / GridSize, row, row);
            TensorPrimitives.Add(row, ((sums.Total / GridSize) - sums.Rows[i]) / GridSize, row);
            TensorPrimitives.Divide(row, GridSize, row);
        }

        return matrix;
    }

    private static double[][] Multiply(double[][] matrix, double[][] vectors)
    {
        double[][] images = Array.ConvertAll(vectors, _ => new double[GridSize]);
        for (int i = 0; i < GridSize; i++)
        {
            for (int v = 0; v < vectors.Length; v++)
            {
                images[v][i] = TensorPrimitives.Dot<double>(matrix[i], vectors[v]);
            }
        }

        return images;
    }

    // Gram–Schmidt, twice over. A smooth kernel has a low numerical rank, so vectors that are only rounding error are dropped.
    private static double[][] Orthonormal(double[][] vectors)
    {
        double negligible = 1e-13 * vectors.Max(vector => TensorPrimitives.Norm<double>(vector));
        List<double[]> basis = [];
        foreach (double[] vector in vectors)
        {
            foreach (double[] earlier in basis.Concat(basis))
            {
                TensorPrimitives.MultiplyAdd(earlier, -TensorPrimitives.Dot<double>(earlier, vector), vector, vector);
            }

            double norm = TensorPrimitives.Norm<double>(vector);
            if (norm > negligible)
            {
                TensorPrimitives.Divide(vector, norm, vector);
                basis.Add(vector);
            }
        }

        return [.. basis];
    }
}
