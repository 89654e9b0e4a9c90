using System.Collections.Concurrent;
using System.Numerics.Tensors;
using MathNet.Numerics;
using OtGof.Numerics;

namespace OtGof.Inference.Classical;

/// <summary>
/// The statistics of Shapiro and Wilk and of Shapiro and Francia for one sample size, by Royston's (1992) approximations.
/// </summary>
internal sealed class ShapiroWilk
{
    public const int LeastRows = 4, MaxRows = 2000;
    private static readonly ConcurrentDictionary<int, ShapiroWilk> BySize = new();
    private readonly double[] wilkWeights, franciaWeights;

    private ShapiroWilk(int n)
    {
        // Francia's weights are Blom's normal scores at unit length. Wilk's differ in the outer one or two at each end.
        franciaWeights = [.. Enumerable.Range(1, n).Select(rank => NormalLaw.Quantile((rank - 0.375) / (n + 0.25)))];
        TensorPrimitives.Divide(franciaWeights, TensorPrimitives.Norm<double>(franciaWeights), franciaWeights);
        double u = 1 / Math.Sqrt(n);
        double last = franciaWeights[^1] + Polynomial.Evaluate(u, 0, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056);
        double nextToLast = franciaWeights[^2] + Polynomial.Evaluate(u, 0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633);
        double[] outer = n > 5 ? [nextToLast, last] : [last];
        var inner = franciaWeights[outer.Length..^outer.Length];
        double scale = Math.Sqrt(1 - 2 * TensorPrimitives.SumOfSquares<double>(outer)) / TensorPrimitives.Norm<double>(inner);
        wilkWeights = [.. Enumerable.Reverse(outer).Select(weight => -weight), .. inner.Select(weight => scale * weight), .. outer];
    }

    public static ShapiroWilk ForSize(int n) => BySize.GetOrAdd(n, size => new ShapiroWilk(size));

    /// <summary>W, for a sorted sample with mean 0 and variance 1 (divisor n).</summary>
    public double Wilk(ReadOnlySpan<double> sorted) => SquaredCorrelation(wilkWeights, sorted);

    /// <summary>W′, for the same kind of sample.</summary>
    public double Francia(ReadOnlySpan<double> sorted) => SquaredCorrelation(franciaWeights, sorted);

    /// <summary>Maps W to a score that is standard normal for normal data, and large for other data.</summary>
    public double Score(double w)
    {
        double n = wilkWeights.Length, misfit = Math.Log(1 - w);
        if (n < 12)
        {
            double transformed = -Math.Log(0.459 * n - 2.273 - misfit);
            return (transformed - Polynomial.Evaluate(n, 0.5440, -0.39978, 0.025054, -0.0006714))
                / Math.Exp(Polynomial.Evaluate(n, 1.3822, -0.77857, 0.062767, -0.0020322));
        }

        return (misfit - Polynomial.Evaluate(Math.Log(n), -1.5861, -0.31082, -0.083751, 0.0038915))
            / Math.Exp(Polynomial.Evaluate(Math.Log(n), -0.4803, -0.082676, 0.0030302));
    }

    // A perfect fit stays just below 1, so that its score is finite.
    private static double SquaredCorrelation(double[] weights, ReadOnlySpan<double> sorted) =>
        Math.Min(Math.Pow(TensorPrimitives.Dot(weights, sorted), 2) / sorted.Length, Math.BitDecrement(1));
}
