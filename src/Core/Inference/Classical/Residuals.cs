using System.Numerics.Tensors;
using OtGof.Inference.References;
using OtGof.Models;
using OtGof.Statistics;

namespace OtGof.Inference.Classical;

/// <summary>
/// Data with mean 0 and variance 1 (divisor n), stored column by column so that sums over the rows are vector operations.
/// </summary>
internal sealed class Residuals
{
    private readonly PointColumns columns;

    private Residuals(int rows, int dimension) => (Rows, Dimension, columns) = (rows, dimension, new(rows, dimension));

    public int Rows { get; }

    public int Dimension { get; }

    /// <summary>With p + 1 rows the whitened points form a regular simplex, whatever the data.</summary>
    public static string? ReasonNotToWhiten(int rows, int dimension) =>
        rows < dimension + 2 ? $"it needs at least {dimension + 2} rows for {dimension} columns, and there are {rows}" : null;

    /// <summary>
    /// Whitens by the symmetric inverse root of the correlation matrix, so that products of rows are Mahalanobis products.
    /// </summary>
    public static Residuals Whitened(Sample data) => Marginal(Standardization.BySampleMoments(data));

    /// <summary>Standardizes each column alone, so that products of columns, over n, are correlations.</summary>
    public static Residuals Marginal(Sample data)
    {
        SampleCheck.RequireFinite(data);
        var residuals = new Residuals(data.Rows, data.Dimension);
        for (int column = 0; column < data.Dimension; column++)
        {
            residuals.Load(data, column);
        }

        return residuals;
    }

    public Span<double> Column(int column) => columns.Column(column);

    /// <summary>The third and fourth moments of a column.</summary>
    public (double Skewness, double Kurtosis) Shape(int column)
    {
        double third = 0, fourth = 0;
        foreach (double x in Column(column))
        {
            third += x * x * x;
            fourth += x * x * x * x;
        }

        return (third / Rows, fourth / Rows);
    }

    /// <summary>Each row's squared length.</summary>
    public double[] SquaredNorms()
    {
        var norms = new double[Rows];
        for (int column = 0; column < Dimension; column++)
        {
            TensorPrimitives.MultiplyAdd(Column(column), Column(column), norms, norms);
        }

        return norms;
    }

    /// <summary>The squared distances from a row to all rows before it, which fill the start of <paramref name="room"/>.</summary>
    public Span<double> SquaredDistancesBefore(int row, Span<double> room)
    {
        Span<double> point = stackalloc double[Dimension];
        for (int column = 0; column < Dimension; column++)
        {
            point[column] = Column(column)[row];
        }

        columns.SquaredDistances(point, 0, room[..row]);
        return room[..row];
    }

    private void Load(Sample data, int column)
    {
        var x = Column(column);
        for (int row = 0; row < Rows; row++)
        {
            x[row] = data[row, column];
        }

        // Measuring from the first value removes a large offset exactly, and dividing by the extreme keeps the squares in range.
        TensorPrimitives.Subtract(x, x[0], x);
        double extreme = TensorPrimitives.MaxMagnitude<double>(x);
        if (extreme == 0)
        {
            throw new InputException($"Column {SampleCheck.Name(data, column)} is constant.");
        }

        TensorPrimitives.Divide(x, Math.Abs(extreme), x);
        TensorPrimitives.Subtract(x, TensorPrimitives.Sum<double>(x) / Rows, x);
        TensorPrimitives.Divide(x, Math.Sqrt(TensorPrimitives.SumOfSquares<double>(x) / Rows), x);
    }
}
