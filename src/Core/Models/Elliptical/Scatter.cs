using OtGof.Numerics;

namespace OtGof.Models.Elliptical;

/// <summary>
/// A positive definite matrix, kept as the columns' scales and a correlation matrix. No scale is ever squared,
/// so columns may be in any units.
/// </summary>
internal sealed class Scatter
{
    private const double MinOwnVariance = 1e-14;
    private readonly double[] scales;
    private readonly double[,] correlation;
    private readonly double[,]? asGiven;

    private Scatter(double[] scales, double[,] correlation, double[,]? asGiven = null)
    {
        if (Array.FindIndex(scales, scale => !(scale > 0 && double.IsFinite(scale))) is >= 0 and var flat)
        {
            throw new FitException($"Column {flat + 1} is constant, or its spread is not finite.");
        }

        var factor = SymmetricMatrix.Cholesky(correlation, MinOwnVariance, out int dependent)
            ?? throw new FitException($"The scatter matrix is singular: column {dependent + 1} is collinear with earlier ones.");
        this.scales = scales;
        this.correlation = correlation;
        this.asGiven = asGiven;
        Factor = SquareMatrix.Of(scales.Length, (i, j) => scales[i] * factor[i, j]);
    }

    public ReadOnlySpan<double> Scales => scales;

    public double[,] Correlation => correlation;

    /// <summary>The lower Cholesky factor.</summary>
    public double[,] Factor { get; }

    /// <summary>The symmetric square root.</summary>
    public double[,] Root => field ??= ComputeRoot();

    /// <summary>The symmetric inverse square root of the correlation matrix.</summary>
    public double[,] InverseCorrelationRoot => field ??= SymmetricMatrix.InverseRoot(correlation);

    /// <summary>How many numbers it takes to give a scatter matrix.</summary>
    public static int Entries(int dimension) => dimension * (dimension + 1) / 2;

    /// <summary>From the lower triangle of a matrix whose entry (i, j) is in units of <paramref name="units"/> i times j.</summary>
    public static Scatter Of(double[,] matrix, double[]? units = null)
    {
        double[] roots = Array.ConvertAll(SquareMatrix.Diagonal(matrix), Math.Sqrt);
        double Entry(int i, int j) => i == j ? 1 : matrix[i, j] / roots[i] / roots[j];
        var correlation = SquareMatrix.Of(roots.Length, (i, j) => Entry(Math.Max(i, j), Math.Min(i, j)));
        return units is null ? new(roots, correlation, matrix) : new([.. roots.Zip(units, (root, unit) => root * unit)], correlation);
    }

    /// <summary>Σ (x − centre)(x − centre)ᵀ / divisor.</summary>
    public static Scatter About(Sample data, double[] centre, int divisor)
    {
        double[] units = Columns.Summarize(data, (values, column) => Columns.Deviation(values, centre[column], divisor));
        var products = new double[data.Dimension, data.Dimension];
        Span<double> point = stackalloc double[data.Dimension];
        for (int i = 0; i < data.Rows; i++)
        {
            var row = data.Row(i);
            for (int j = 0; j < point.Length; j++)
            {
                point[j] = units[j] > 0 ? (row[j] - centre[j]) / units[j] : 0;
            }

            SquareMatrix.AddOuterProduct(products, point, 1.0 / divisor);
        }

        return Of(products, units);
    }

    /// <summary>The matrix, for a report. An entry too large for a double becomes the largest one, which JSON can hold.</summary>
    public double[][] ToRows() => SquareMatrix.ToRows(asGiven ?? SquareMatrix.Of(
        scales.Length, (i, j) => Math.Clamp(scales[i] * correlation[i, j] * scales[j], double.MinValue, double.MaxValue)));

    private double[,] ComputeRoot()
    {
        double unit = scales.Max();
        var relative = SquareMatrix.Of(scales.Length, (i, j) => scales[i] / unit * (scales[j] / unit) * correlation[i, j]);
        var root = SymmetricMatrix.Root(relative);
        return SquareMatrix.Of(scales.Length, (i, j) => unit * root[i, j]);
    }
}
