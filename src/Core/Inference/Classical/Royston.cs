using System.Numerics.Tensors;
using OtGof.Numerics;

namespace OtGof.Inference.Classical;

/// <summary>
/// Royston's (1983) H: the columns' Shapiro–Wilk tests, combined with fewer degrees of freedom the more the columns
/// correlate.
/// </summary>
internal sealed class Royston : IRivalTest
{
    public string Name => "royston";

    public string Null => "normal";

    public string? ReasonToSkip(int rows, int dimension) => rows is < ShapiroWilk.LeastRows or > ShapiroWilk.MaxRows
        ? $"it is valid for {ShapiroWilk.LeastRows} to {ShapiroWilk.MaxRows} rows, and there are {rows}"
        : null;

    public (double Statistic, double? PValue) Compute(Sample data)
    {
        var residuals = Residuals.Marginal(data);
        double degrees = EquivalentDegrees(residuals);
        var shapiro = ShapiroWilk.ForSize(data.Rows);
        double sum = 0;
        for (int column = 0; column < data.Dimension; column++)
        {
            var sorted = residuals.Column(column);
            sorted.Sort();
            double w = residuals.Shape(column).Kurtosis > 3 ? shapiro.Francia(sorted) : shapiro.Wilk(sorted);
            sum += Math.Pow(NormalLaw.Quantile(NormalLaw.UpperTail(shapiro.Score(w)) / 2), 2);
        }

        double statistic = degrees * sum / data.Dimension;
        return (statistic, GammaLaw.ChiSquareTails(degrees, statistic).Upper);
    }

    private static double EquivalentDegrees(Residuals residuals)
    {
        double logN = Math.Log(residuals.Rows), p = residuals.Dimension;
        double v = 0.21364 + logN * logN * (0.015124 - 0.0018034 * logN);
        double dependence = 0;
        for (int a = 1; a < p; a++)
        {
            for (int b = 0; b < a; b++)
            {
                double r = Math.Clamp(TensorPrimitives.Dot<double>(residuals.Column(a), residuals.Column(b)) / residuals.Rows, -1, 1);
                dependence += 2 * Math.Pow(r, 5) * (1 - 0.715 * Math.Pow(1 - r, 0.715) / v);
            }
        }

        return p + dependence > 0
            ? p * p / (p + dependence)
            : throw new InputException("Royston's degrees of freedom are not positive for so many moderately correlated columns.");
    }
}
