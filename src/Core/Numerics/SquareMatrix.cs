namespace OtGof.Numerics;

/// <summary>The few operations on p × p matrices that a replicate applies to every row, in place and without allocating.</summary>
internal static class SquareMatrix
{
    public static double[,] Of(int size, Func<int, int, double> entry)
    {
        var matrix = new double[size, size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                matrix[i, j] = entry(i, j);
            }
        }

        return matrix;
    }

    public static double[,] Identity(int size) => Of(size, (i, j) => i == j ? 1 : 0);

    /// <summary>The symmetric matrix that has this lower triangle.</summary>
    public static double[,] Mirror(double[,] lower) =>
        Of(lower.GetLength(0), (i, j) => lower[Math.Max(i, j), Math.Min(i, j)]);

    public static double[] Diagonal(double[,] matrix) => [.. Enumerable.Range(0, matrix.GetLength(0)).Select(i => matrix[i, i])];

    public static double[][] ToRows(double[,] matrix)
    {
        var indices = Enumerable.Range(0, matrix.GetLength(0));
        return [.. indices.Select(i => indices.Select(j => matrix[i, j]).ToArray())];
    }

    /// <summary>A · diag(d) · Aᵀ.</summary>
    public static double[,] Sandwich(double[,] outer, double[] diagonal) => Of(diagonal.Length, (i, j) =>
    {
        double sum = 0;
        for (int k = 0; k < diagonal.Length; k++)
        {
            sum += outer[i, k] * outer[j, k] * diagonal[k];
        }

        return sum;
    });

    public static void Multiply(double[,] matrix, ReadOnlySpan<double> vector, Span<double> product)
    {
        for (int i = 0; i < product.Length; i++)
        {
            double sum = 0;
            for (int j = 0; j < vector.Length; j++)
            {
                sum += matrix[i, j] * vector[j];
            }

            product[i] = sum;
        }
    }

    /// <summary>Replaces x by L x, for a lower triangular L.</summary>
    public static void MultiplyLower(double[,] lower, Span<double> vector)
    {
        for (int i = vector.Length - 1; i >= 0; i--)
        {
            double sum = 0;
            for (int j = 0; j <= i; j++)
            {
                sum += lower[i, j] * vector[j];
            }

            vector[i] = sum;
        }
    }

    /// <summary>Replaces x by L⁻¹ x, for a lower triangular L.</summary>
    public static void SolveLower(double[,] lower, Span<double> vector)
    {
        for (int i = 0; i < vector.Length; i++)
        {
            double rest = vector[i];
            for (int j = 0; j < i; j++)
            {
                rest -= lower[i, j] * vector[j];
            }

            vector[i] = rest / lower[i, i];
        }
    }

    /// <summary>Replaces x by (L Lᵀ)⁻¹ x.</summary>
    public static void SolvePositiveDefinite(double[,] lower, Span<double> vector)
    {
        SolveLower(lower, vector);
        for (int i = vector.Length - 1; i >= 0; i--)
        {
            for (int j = i + 1; j < vector.Length; j++)
            {
                vector[i] -= lower[j, i] * vector[j];
            }

            vector[i] /= lower[i, i];
        }
    }

    /// <summary>Adds weight · x xᵀ to the lower triangle.</summary>
    public static void AddOuterProduct(double[,] sum, ReadOnlySpan<double> vector, double weight)
    {
        for (int i = 0; i < vector.Length; i++)
        {
            double weighted = weight * vector[i];
            for (int j = 0; j <= i; j++)
            {
                sum[i, j] += weighted * vector[j];
            }
        }
    }
}
