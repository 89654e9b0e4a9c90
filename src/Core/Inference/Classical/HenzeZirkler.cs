using System.Numerics.Tensors;
using OtGof.Numerics;

namespace OtGof.Inference.Classical;

/// <summary>The test of Henze and Zirkler (1990): a weighted distance between the data's and the normal characteristic function.</summary>
internal sealed class HenzeZirkler : IRivalTest
{
    // The statistic lies near 1, and its spread shrinks geometrically with p until rounding is all that is left of it.
    private const double LeastSpread = 1e-11;

    public string Name => "henze-zirkler";

    public string Null => "normal";

    public bool IsAffineInvariant => true;

    public string? ReasonToSkip(int rows, int dimension) =>
        Residuals.ReasonNotToWhiten(rows, dimension)
        ?? (NullMoments(rows, dimension).Variance > LeastSpread * LeastSpread ? null : $"with {dimension} columns it is lost in rounding");

    public (double Statistic, double? PValue) Compute(Sample data)
    {
        var residuals = Residuals.Whitened(data);
        double n = data.Rows, p = data.Dimension, b2 = SquaredSmoothing(n, p);
        var room = new double[data.Rows];
        double pairs = 0;
        for (int row = 1; row < data.Rows; row++)
        {
            pairs += SumOfGaussians(residuals.SquaredDistancesBefore(row, room), b2 / 2);
        }

        double singles = SumOfGaussians(residuals.SquaredNorms(), b2 / (2 * (1 + b2)));
        double statistic = 1 + 2 * pairs / n - 2 * Math.Pow(1 + b2, -p / 2) * singles + n * Math.Pow(1 + 2 * b2, -p / 2);

        // The lognormal law with the statistic's mean and variance.
        var (mean, variance) = NullMoments(n, p);
        double logVariance = LogScale.Log1p(variance / (mean * mean));
        double z = (Math.Log(Math.Max(statistic, 0) / mean) + logVariance / 2) / Math.Sqrt(logVariance);
        return (statistic, NormalLaw.UpperTail(z));
    }

    private static double SquaredSmoothing(double n, double p) => Math.Pow(n * (2 * p + 1) / 4, 2 / (p + 4)) / 2;

    private static double SumOfGaussians(Span<double> squares, double rate)
    {
        // Below e^-700 a term adds nothing, and the vectorised exponential falls back on a slow path.
        TensorPrimitives.Multiply(squares, -rate, squares);
        TensorPrimitives.Max(squares, -700, squares);
        TensorPrimitives.Exp(squares, squares);
        return TensorPrimitives.Sum<double>(squares);
    }

    private static (double Mean, double Variance) NullMoments(double n, double p)
    {
        double b2 = SquaredSmoothing(n, p), b4 = b2 * b2, b8 = b4 * b4;
        double a = 1 + 2 * b2, w = (1 + b2) * (1 + 3 * b2);
        double mean = 1 - Math.Pow(a, -p / 2) * (1 + p * b2 / a + p * (p + 2) * b4 / (2 * a * a));
        double variance = 2 * Math.Pow(1 + 4 * b2, -p / 2)
            + 2 * Math.Pow(a, -p) * (1 + 2 * p * b4 / (a * a) + 3 * p * (p + 2) * b8 / (4 * Math.Pow(a, 4)))
            - 4 * Math.Pow(w, -p / 2) * (1 + 3 * p * b4 / (2 * w) + p * (p + 2) * b8 / (2 * w * w));
        return (mean, variance);
    }
}
