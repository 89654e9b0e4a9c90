using MathNet.Numerics;

namespace OtGof.Numerics;

/// <summary>
/// The gamma distribution. It works on t = ln(x / mean), where tiny shapes do not underflow and huge ones keep their digits.
/// Math.NET's version loses the lower tail and fails at large shapes.
/// </summary>
internal sealed class GammaLaw(double shape)
{
    private const double UniformExpansionFrom = 10_000;
    private const int MaxTerms = 10_000;
    private readonly double logDensityAtMean = (Math.Log(shape) / 2) - Constants.LogSqrt2Pi - Stirling.Remainder(shape);

    /// <summary>Both tails of χ² at <paramref name="x"/>; the degrees need not be whole.</summary>
    public static Tails ChiSquareTails(double degrees, double x) =>
        x <= 0 ? Tails.Of(0) : new GammaLaw(degrees / 2).TailsAt(LogScale.Ratio(x, degrees));

    /// <summary>Both tails at mean · exp(<paramref name="t"/>).</summary>
    public Tails TailsAt(double t)
    {
        double x = shape * Math.Exp(t);
        return double.IsPositiveInfinity(x) ? Tails.Of(1)
            : shape > UniformExpansionFrom && Math.Abs(t) < 0.5 ? UniformExpansion(t)
            : x < shape + 1 ? Tails.OfLogLower(Math.Min(0, LogDensity(t) + Math.Log(LowerSeries(x))))
            : Tails.OfLogUpper(LogDensity(t) - Math.Log(UpperFraction(x)));
    }

    /// <summary>ln(x / mean) of the quantile x that has the normal score <paramref name="score"/>.</summary>
    public double LogValueAtScore(double score)
    {
        // Start from Wilson and Hilferty's cube, or from the leading term of the lower tail, which is a lower bound.
        var target = NormalLaw.TailsAt(score);
        double shift = (score / (3 * Math.Sqrt(shape))) - (1 / (9 * shape));
        double min = ((target.LogLower + Math.Log(shape) - logDensityAtMean) / shape) - 1;
        double start = shift > -1 ? Math.Max(min, 3 * LogScale.Log1p(shift)) : min;
        double tolerance = 1e-8 / Math.Sqrt(1 + shape);
        return Newton.Root(new Gap(this, target), start, (double.MinValue, double.MaxValue), tolerance, 2 + (1 / shape));
    }

    /// <summary>The log density of t, not of x.</summary>
    public double LogDensity(double t) => logDensityAtMean - (shape * LogScale.Expm1MinusX(t));

    // DLMF 8.7.1.
    private double LowerSeries(double x)
    {
        double term = 1 / shape, sum = term;
        for (int k = 1; k < MaxTerms; k++)
        {
            term *= x / (shape + k);
            sum += term;
            if (term <= sum * 1e-17)
            {
                return sum;
            }
        }

        throw new ArithmeticException($"The gamma series did not converge at shape {shape} and {x}.");
    }

    // Legendre's continued fraction, by Lentz's method.
    private double UpperFraction(double x)
    {
        double fraction = x - shape + 1, forward = fraction, backward = 0;
        for (int k = 1; k < MaxTerms; k++)
        {
            double numerator = k * (shape - k), denominator = x - shape + 1 + (2 * k);
            backward = 1 / (denominator + (numerator * backward));
            forward = denominator + (numerator / forward);
            fraction *= forward * backward;
            if (Math.Abs((forward * backward) - 1) < 1e-15)
            {
                return fraction;
            }
        }

        throw new ArithmeticException($"The gamma fraction did not converge at shape {shape} and {x}.");
    }

    // Temme's expansion to two terms (DLMF 8.12). Near the mean their closed forms cancel, and Taylor series take over.
    private Tails UniformExpansion(double t)
    {
        double eta = Math.CopySign(Math.Sqrt(2 * LogScale.Expm1MinusX(t)), t), excess = LogScale.Expm1(t);
        bool near = Math.Abs(eta) < 0.01;
        double first = near
            ? (-1.0 / 3) + (eta * ((1.0 / 12) + (eta * ((-2.0 / 135) + (eta * ((1.0 / 864) + (eta / 2835)))))))
            : (1 / excess) - (1 / eta);
        double second = near
            ? (-1.0 / 540) + (eta * ((-1.0 / 288) + (eta / 378)))
            : (1 / (eta * eta * eta)) - (1 / (excess * excess * excess)) - (1 / (excess * excess)) - (1 / (12 * excess));
        double z = eta * Math.Sqrt(shape), correction = (first + (second / shape)) / Math.Sqrt(shape);
        return z < 0
            ? Tails.OfLogLower(NormalLaw.LogDensity(z) + Math.Log(NormalLaw.MillsRatio(-z) - correction))
            : Tails.OfLogUpper(NormalLaw.LogDensity(z) + Math.Log(NormalLaw.MillsRatio(z) + correction));
    }

    private readonly struct Gap(GammaLaw law, Tails target) : IIncreasingFunction
    {
        public (double Value, double Slope) At(double x) => law.TailsAt(x).GapTo(target, law.LogDensity(x));
    }
}
