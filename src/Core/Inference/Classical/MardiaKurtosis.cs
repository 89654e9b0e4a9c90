using System.Numerics.Tensors;
using OtGof.Numerics;

namespace OtGof.Inference.Classical;

/// <summary>Mardia's (1970) two-sided test of multivariate kurtosis.</summary>
internal sealed class MardiaKurtosis : IRivalTest
{
    public string Name => "mardia-kurtosis";

    public string Null => "normal";

    public bool IsAffineInvariant => true;

    public string? ReasonToSkip(int rows, int dimension) => Residuals.ReasonNotToWhiten(rows, dimension);

    public (double Statistic, double? PValue) Compute(Sample data)
    {
        double n = data.Rows, expected = data.Dimension * (data.Dimension + 2.0);
        double kurtosis = TensorPrimitives.SumOfSquares<double>(Residuals.Whitened(data).SquaredNorms()) / n;
        double z = (kurtosis - expected) * Math.Sqrt(n / (8 * expected));
        return (z, 2 * NormalLaw.UpperTail(Math.Abs(z)));
    }
}
