using System.Numerics.Tensors;
using OtGof.Numerics;

namespace OtGof.Inference.Classical;

/// <summary>Mardia's (1970) test of multivariate skewness, with his correction for fewer than 20 rows.</summary>
internal sealed class MardiaSkewness : IRivalTest
{
    public string Name => "mardia-skewness";

    public string Null => "normal";

    public bool IsAffineInvariant => true;

    public string? ReasonToSkip(int rows, int dimension) => Residuals.ReasonNotToWhiten(rows, dimension);

    public (double Statistic, double? PValue) Compute(Sample data)
    {
        var residuals = Residuals.Whitened(data);
        double n = data.Rows, p = data.Dimension;
        double sumOfCubes = p * p < 3 * n ? OverColumnTriples(residuals) : OverRowPairs(residuals);
        double correction = n < 20 ? (p + 1) * (n + 1) * (n + 3) / (n * ((n + 1) * (p + 1) - 6)) : 1;
        double statistic = correction * sumOfCubes / (6 * n);
        return (statistic, GammaLaw.ChiSquareTails(p * (p + 1) * (p + 2) / 6, statistic).Upper);
    }

    // The sum of ⟨y_i, y_j⟩³ is also the sum of all squared third moments, which takes n p³/6 steps instead of n² p/2.
    private static double OverColumnTriples(Residuals y)
    {
        var product = new double[y.Rows];
        double sum = 0;
        for (int a = 0; a < y.Dimension; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                TensorPrimitives.Multiply(y.Column(a), y.Column(b), product);
                for (int c = 0; c <= b; c++)
                {
                    double moment = TensorPrimitives.Dot<double>(product, y.Column(c));
                    int orderings = a == c ? 1 : a == b || b == c ? 3 : 6;
                    sum += orderings * moment * moment;
                }
            }
        }

        return sum;
    }

    private static double OverRowPairs(Residuals y)
    {
        double[] norms = y.SquaredNorms(), room = new double[y.Rows];
        double sum = 0;
        for (int i = 0; i < y.Rows; i++)
        {
            var distances = y.SquaredDistancesBefore(i, room);
            sum += norms[i] * norms[i] * norms[i];
            for (int j = 0; j < i; j++)
            {
                double product = (norms[i] + norms[j] - distances[j]) / 2;
                sum += 2 * product * product * product;
            }
        }

        return Math.Max(sum, 0);
    }
}
