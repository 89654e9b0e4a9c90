using OtGof.Numerics;

namespace OtGof.Inference.Classical;

/// <summary>The omnibus test of Doornik and Hansen (2008): skewness and kurtosis of each whitened column, made standard normal.</summary>
internal sealed class DoornikHansen : IRivalTest
{
    private const int LeastRows = 8;

    public string Name => "doornik-hansen";

    public string Null => "normal";

    public string? ReasonToSkip(int rows, int dimension) =>
        rows < LeastRows ? $"it needs at least {LeastRows} rows, and there are {rows}" : Residuals.ReasonNotToWhiten(rows, dimension);

    public (double Statistic, double? PValue) Compute(Sample data)
    {
        var residuals = Residuals.Whitened(data);
        double statistic = 0;
        for (int column = 0; column < data.Dimension; column++)
        {
            var (skewness, kurtosis) = residuals.Shape(column);
            statistic += Math.Pow(SkewnessScore(skewness, data.Rows), 2) + Math.Pow(KurtosisScore(skewness, kurtosis, data.Rows), 2);
        }

        return (statistic, GammaLaw.ChiSquareTails(2 * data.Dimension, statistic).Upper);
    }

    // D'Agostino's transformation.
    private static double SkewnessScore(double skewness, double n)
    {
        double beta = 3 * (n * n + 27 * n - 70) * (n + 1) * (n + 3) / ((n - 2) * (n + 5) * (n + 7) * (n + 9));
        double omegaSquared = Math.Sqrt(2 * (beta - 1)) - 1;
        double y = skewness * Math.Sqrt((omegaSquared - 1) * (n + 1) * (n + 3) / (12 * (n - 2)));
        return Math.Asinh(y) / Math.Sqrt(Math.Log(omegaSquared) / 2);
    }

    // Given the skewness, the kurtosis is nearly gamma distributed; Wilson and Hilferty's cube root makes that normal.
    private static double KurtosisScore(double skewness, double kurtosis, double n)
    {
        double factor = (n + 5) * (n + 7) / (6 * (n - 3) * (n + 1) * (n * n + 15 * n - 4));
        double shape = factor * ((n - 2) * (n * n + 27 * n - 70) + skewness * skewness * (n - 7) * (n * n + 2 * n - 5));
        double chi = factor * (n * n * n + 37 * n * n + 11 * n - 313) * Math.Max(kurtosis - 1 - skewness * skewness, 0);
        return (Math.Cbrt(chi / (2 * shape)) - 1 + 1 / (9 * shape)) * Math.Sqrt(9 * shape);
    }
}
