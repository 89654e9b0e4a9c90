namespace OtGof.Numerics;

/// <summary>
/// Roots and spectra of small symmetric matrices. Jacobi's method keeps the small eigenvalues of a covariance whose columns
/// are in very different units (Demmel and Veselić, 1992); the QL method of Math.NET loses them.
/// </summary>
internal static class SymmetricMatrix
{
    private const int MaxSweeps = 100;

    /// <summary>The symmetric square root of a positive semidefinite matrix.</summary>
    public static double[,] Root(double[,] matrix) => Apply(matrix, value => Math.Sqrt(Math.Max(value, 0)));

    /// <summary>The symmetric inverse square root of a positive definite matrix.</summary>
    public static double[,] InverseRoot(double[,] matrix) => Apply(matrix, value => 1 / Math.Sqrt(value));

    /// <summary>
    /// The lower Cholesky factor, or null when some column keeps no more than the share <paramref name="tolerance"/>
    /// of its variance beside the earlier ones; <paramref name="dependent"/> is then the first such column.
    /// </summary>
    public static double[,]? Cholesky(double[,] matrix, double tolerance, out int dependent)
    {
        int size = matrix.GetLength(0);
        var factor = new double[size, size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double rest = matrix[i, j];
                for (int k = 0; k < j; k++)
                {
                    rest -= factor[i, k] * factor[j, k];
                }

                if (i == j && !(rest > tolerance * matrix[i, i]))
                {
                    dependent = i;
                    return null;
                }

                factor[i, j] = i == j ? Math.Sqrt(rest) : rest / factor[j, j];
            }
        }

        dependent = -1;
        return factor;
    }

    /// <summary>The eigenvalues, in no order, and the eigenvectors as columns.</summary>
    public static (double[] Values, double[,] Vectors) Eigen(double[,] matrix)
    {
        int size = matrix.GetLength(0);
        var work = (double[,])matrix.Clone();
        var vectors = SquareMatrix.Identity(size);
        for (int sweep = 0; sweep < MaxSweeps; sweep++)
        {
            bool rotated = false;
            for (int i = 0; i < size; i++)
            {
                for (int j = i + 1; j < size; j++)
                {
                    if (Math.Abs(work[i, j]) > 1e-17 * Math.Sqrt(Math.Abs(work[i, i])) * Math.Sqrt(Math.Abs(work[j, j])))
                    {
                        Annihilate(work, vectors, i, j);
                        rotated = true;
                    }
                }
            }

            if (!rotated)
            {
                return (SquareMatrix.Diagonal(work), vectors);
            }
        }

        throw new ArithmeticException("Jacobi's method did not converge.");
    }

    private static double[,] Apply(double[,] matrix, Func<double, double> function)
    {
        var (values, vectors) = Eigen(matrix);
        return SquareMatrix.Sandwich(vectors, Array.ConvertAll(values, value => function(value)));
    }

    private static void Annihilate(double[,] work, double[,] vectors, int i, int j)
    {
        double cotangent = (work[j, j] - work[i, i]) / (2 * work[i, j]);
        double tan = Math.CopySign(1, cotangent) / (Math.Abs(cotangent) + double.Hypot(1, cotangent));
        double cos = 1 / Math.Sqrt(1 + (tan * tan)), sin = tan * cos;
        (double, double) Rotate(double x, double y) => ((cos * x) - (sin * y), (sin * x) + (cos * y));
        work[i, i] -= tan * work[i, j];
        work[j, j] += tan * work[i, j];
        work[i, j] = work[j, i] = 0;
        for (int k = 0; k < work.GetLength(0); k++)
        {
            (vectors[k, i], vectors[k, j]) = Rotate(vectors[k, i], vectors[k, j]);
            if (k != i && k != j)
            {
                (work[k, i], work[k, j]) = Rotate(work[k, i], work[k, j]);
                (work[i, k], work[j, k]) = (work[k, i], work[k, j]);
            }
        }
    }
}
