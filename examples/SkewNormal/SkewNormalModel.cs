using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;
using OtGof;
using OtGof.Models;
using OtGof.Randomness;

namespace SkewNormal;

/// <summary>One member: location + L z, with L Lᵀ the scale and z of density 2 φ(z) Φ(tilt · z).</summary>
internal sealed class SkewNormalModel : IQuantileModel
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 20);
    private readonly Vector<double> location;
    private readonly Matrix<double> factor;
    private readonly double[] tilt;

    public SkewNormalModel(Vector<double> location, Matrix<double> scale, Vector<double> slant)
    {
        this.location = location;
        factor = scale.Cholesky().Factor;
        tilt = [.. slant.PointwiseDivide(scale.Diagonal().PointwiseSqrt()) * factor];
        Parameters = new Dictionary<string, object>
        {
            ["location"] = location.ToArray(),
            ["scale"] = scale.ToRowArrays(),
            ["slant"] = slant.ToArray(),
        };
    }

    public int Dimension => location.Count;

    public IReadOnlyDictionary<string, object> Parameters { get; }

    public void Draw(RandomStream random, Sample into)
    {
        for (int i = 0; i < into.Rows; i++)
        {
            // Keep a normal vector with probability Φ(tilt · z), and otherwise reflect it.
            var z = into.Row(i);
            double lean = 0;
            for (int j = 0; j < z.Length; j++)
            {
                z[j] = random.NextNormal();
                lean += tilt[j] * z[j];
            }

            Place(z, sign: random.NextNormal() < lean ? 1 : -1);
        }
    }

    public void ConditionalQuantiles(ReadOnlySpan<double> probabilities, Span<double> point)
    {
        // Given the earlier coordinates, the next is a normal Z on the event W < bound, for a normal W correlated with it.
        double lean = 0, variance = 1 + tilt.Sum(entry => entry * entry);
        for (int j = 0; j < point.Length; j++)
        {
            double bound = lean / Math.Sqrt(variance), correlation = -tilt[j] / Math.Sqrt(variance);
            point[j] = SelectedQuantile(probabilities[j], bound, correlation);
            lean += tilt[j] * point[j];
            variance -= tilt[j] * tilt[j];
        }

        Place(point, sign: 1);
    }

    // Solves P(Z < z | W < bound) = probability, with Sheppard's integral over an angle for the bivariate normal.
    private static double SelectedQuantile(double probability, double bound, double correlation)
    {
        double angle = Math.Asin(correlation), selected = Normal.CDF(0, 1, bound);
        double[] sines = Array.ConvertAll(Rule.Abscissas, share => Math.Sin(share * angle));
        double Gap(double z)
        {
            double integral = 0;
            for (int k = 0; k < sines.Length; k++)
            {
                double distance = ((z * z) + (bound * bound) - (2 * z * bound * sines[k])) / (1 - (sines[k] * sines[k]));
                integral += Rule.GetWeight(k) * Math.Exp(-distance / 2);
            }

            return Normal.CDF(0, 1, z) + (integral * angle / (2 * Math.PI * selected)) - probability;
        }

        return Brent.FindRoot(Gap, -10, 10, accuracy: 1e-11);
    }

    // Replaces z by location + sign · L z. L is lower triangular, so the last coordinate goes first.
    private void Place(Span<double> z, int sign)
    {
        for (int j = z.Length - 1; j >= 0; j--)
        {
            double sum = 0;
            for (int k = 0; k <= j; k++)
            {
                sum += factor[j, k] * z[k];
            }

            z[j] = location[j] + (sign * sum);
        }
    }
}
