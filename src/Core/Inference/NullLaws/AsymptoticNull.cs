using System.Numerics;
using MathNet.Numerics.RootFinding;

namespace OtGof.Inference.NullLaws;

/// <summary>
/// The law of Σ λ χ². Its tail is the inverse Laplace transform along a contour through the saddle point, which keeps its
/// relative accuracy far into the tail (Rice, 1980).
/// </summary>
internal sealed class AsymptoticNull
{
    private readonly (double Weight, double Degrees)[] terms;
    private readonly double mean;
    private readonly double pole;

    /// <param name="spectrum">The leading eigenvalues, then the sum and the sum of squares of all.</param>
    public AsymptoticNull(ReadOnlySpan<double> spectrum)
    {
        mean = spectrum[^2];
        double negligible = 1e-10 * mean;
        double[] leading = [.. spectrum[..^2].ToArray().Where(value => value > negligible)];
        terms = [.. leading.Select(value => (value, 1.0))];

        // The other eigenvalues enter as one scaled χ² with their mean and variance.
        double restSum = mean - leading.Sum(), restSquares = spectrum[^1] - leading.Sum(value => value * value);
        if (restSum > negligible)
        {
            double weight = Math.Clamp(restSquares / restSum, restSum * 1e-4, restSum);
            terms = [.. terms, (weight, restSum / weight)];
        }

        pole = 0.5 / terms.Max(term => term.Weight);
    }

    public double PValue(double statistic)
    {
        if (statistic <= mean * 1e-100)
        {
            return 1;
        }

        // Left of the pole at 0 the contour yields the upper tail less 1; each side is stable for its own tail.
        bool upper = statistic >= mean;
        double Slope(double s) => terms.Sum(term => term.Degrees * term.Weight / (1 - (2 * term.Weight * s))) - statistic - (1 / s);
        double saddle = upper
            ? Root(Slope, pole * 1e-12, pole * (1 - 1e-15))
            : Root(Slope, -(2 + terms.Sum(term => term.Degrees)) / statistic, -0.5 / statistic);
        return Math.Clamp(Integrate(statistic, saddle) + (upper ? 0 : 1), 0, 1);
    }

    public double CriticalValue(double alpha)
    {
        double high = 2 * mean;
        while (PValue(high) > alpha)
        {
            high *= 2;
        }

        return Brent.FindRoot(x => PValue(x) - alpha, 0, high, 1e-11 * Math.Min(1, mean), 500);
    }

    private static double Root(Func<double, double> increasing, double low, double high)
    {
        for (int halving = 0; halving < 60; halving++)
        {
            double middle = (low + high) / 2;
            (low, high) = increasing(middle) < 0 ? (middle, high) : (low, middle);
        }

        return (low + high) / 2;
    }

    // The trapezoid rule on a hyperbola that bends to the right, where exp(−sx) makes the integrand vanish quickly.
    private double Integrate(double statistic, double saddle)
    {
        const double Step = 0.08, Bend = 0.4;
        double curvature = terms.Sum(term => 2 * term.Degrees * Math.Pow(term.Weight / (1 - (2 * term.Weight * saddle)), 2));
        double width = 1 / Math.Sqrt(curvature + (1 / (saddle * saddle)));
        double peak = Exponent(saddle, statistic).Real, sum = 0;
        for (double t = 0; ; t += Step)
        {
            var s = saddle + (width * new Complex(Bend * (Math.Cosh(t) - 1), Math.Sinh(t)));
            var value = Complex.Exp(Exponent(s, statistic) - peak) * width * new Complex(Bend * Math.Sinh(t), Math.Cosh(t)) / s;
            sum += t == 0 ? value.Imaginary / 2 : value.Imaginary;
            if (!(value.Magnitude > 1e-17 * Math.Abs(sum)))
            {
                return Math.Exp(peak) * sum * Step / Math.PI;
            }
        }
    }

    private Complex Exponent(Complex s, double statistic) =>
        terms.Aggregate(-s * statistic, (sum, term) => sum - (term.Degrees / 2 * Complex.Log(1 - (2 * term.Weight * s))));
}
