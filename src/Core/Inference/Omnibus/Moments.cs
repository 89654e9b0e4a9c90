using System.Numerics.Tensors;

namespace OtGof.Inference.Omnibus;

internal static class Moments
{
    /// <summary>Centres scores and scales them to variance 1, or to 0 if they are constant. Returns their mean and deviation.</summary>
    public static (double Mean, double Deviation) Standardize(Span<double> scores)
    {
        double mean = TensorPrimitives.Sum<double>(scores) / scores.Length;
        TensorPrimitives.Subtract(scores, mean, scores);
        double deviation = Math.Sqrt(TensorPrimitives.SumOfSquares<double>(scores) / scores.Length);
        TensorPrimitives.Multiply(scores, deviation > 1e-12 ? 1 / deviation : 0, scores);
        return (mean, deviation);
    }

    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y) => TensorPrimitives.Dot(x, y);

    public static double[][] Columns(int count, int length) => [.. Enumerable.Range(0, count).Select(_ => new double[length])];
}
