using System.Numerics.Tensors;
using MathNet.Numerics;

namespace OtGof.Inference.Classical;

/// <summary>The test of Székely and Rizzo (2005): the energy distance between the whitened data and the standard normal law.</summary>
internal sealed class EnergyNormality : IRivalTest
{
    public string Name => "energy-normality";

    public string Null => "normal";

    public string SimulateUnder => "normal(mean=0, cov=1)";

    public string? ReasonToSkip(int rows, int dimension) => Residuals.ReasonNotToWhiten(rows, dimension);

    public (double Statistic, double? PValue) Compute(Sample data)
    {
        var residuals = Residuals.Whitened(data);
        double n = data.Rows, halfP = data.Dimension / 2.0;

        // This test whitens with divisor n − 1, which shrinks every squared length by the same factor.
        double shrink = (n - 1) / n;
        var room = new double[data.Rows];
        double betweenRows = 0;
        for (int row = 1; row < data.Rows; row++)
        {
            var distances = residuals.SquaredDistancesBefore(row, room);
            TensorPrimitives.Sqrt(distances, distances);
            betweenRows += 2 * Math.Sqrt(shrink) * TensorPrimitives.Sum<double>(distances);
        }

        double meanNorm = Math.Sqrt(2) * Math.Exp(SpecialFunctions.GammaLn(halfP + 0.5) - SpecialFunctions.GammaLn(halfP));
        double toNormal = meanNorm * residuals.SquaredNorms().Sum(norm => RelativeMeanDistance(shrink * norm / 2, halfP));
        return (2 * toNormal - n * Math.Sqrt(2) * meanNorm - betweenRows / n, null);
    }

    // E‖y − Z‖ / E‖Z‖. The square of ‖y − Z‖ is χ² with p + 2K degrees, K Poisson with mean ‖y‖²/2. Unlike the
    // alternating series of the paper, this sum has positive terms only, so it holds for outliers too.
    private static double RelativeMeanDistance(double poissonMean, double halfP)
    {
        const double Huge = 1e200;
        double weight = 1, chiMean = 1, weights = 1, sum = 1;
        for (int k = 1; k <= poissonMean || weight > 1e-17 * weights; k++)
        {
            weight *= poissonMean / k;
            chiMean *= (halfP + k - 0.5) / (halfP + k - 1);
            weights += weight;
            sum += weight * chiMean;
            if (weight > Huge)
            {
                (weight, weights, sum) = (weight / Huge, weights / Huge, sum / Huge);
            }
        }

        return sum / weights;
    }
}
