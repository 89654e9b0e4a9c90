using MathNet.Numerics;

namespace OtGof.Numerics;

/// <summary>The standard normal distribution, with full relative accuracy in both tails.</summary>
internal static class NormalLaw
{
    /// <summary>The upper quartile.</summary>
    public const double Quartile = 0.6744897501960817;

    // Below this score Φ nears the smallest double.
    private const double FarTail = -35, LogFarTail = -616;

    public static double Cdf(double z) => SpecialFunctions.Erfc(-z / Constants.Sqrt2) / 2;

    public static double UpperTail(double z) => Cdf(-z);

    public static double LogDensity(double z) => (-z * z / 2) - Constants.LogSqrt2Pi;

    public static double LogCdf(double z) =>
        z > 0 ? LogScale.Log1p(-Cdf(-z)) : z > FarTail ? Math.Log(Cdf(z)) : LogDensity(z) + Math.Log(MillsRatio(-z));

    public static Tails TailsAt(double z) => z < 0 ? Tails.OfLogLower(LogCdf(z)) : Tails.OfLogUpper(LogCdf(-z));

    public static double Quantile(double probability) => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * probability);

    public static double Quantile(Tails tails) =>
        tails.LogLower < tails.LogUpper ? QuantileOfLog(tails.LogLower) : -QuantileOfLog(tails.LogUpper);

    /// <summary>Φ⁻¹(exp(<paramref name="logProbability"/>)), also where that probability is too small for a double.</summary>
    public static double QuantileOfLog(double logProbability)
    {
        if (!(logProbability < LogFarTail) || double.IsInfinity(logProbability))
        {
            return Quantile(Math.Exp(logProbability));
        }

        // Each round shrinks the error by z², which is over a thousand here.
        double distance = Math.Sqrt(-2 * logProbability);
        for (int round = 0; round < 6; round++)
        {
            distance = Math.Sqrt(2 * (Math.Log(MillsRatio(distance)) - Constants.LogSqrt2Pi - logProbability));
        }

        return -distance;
    }

    /// <summary>Φ(−z)/φ(z) for z ≥ 0; far out, by Laplace's continued fraction.</summary>
    public static double MillsRatio(double z)
    {
        if (z < 20)
        {
            return Cdf(-z) * Math.Exp(-LogDensity(z));
        }

        double fraction = z;
        for (int depth = 10; depth > 0; depth--)
        {
            fraction = z + (depth / fraction);
        }

        return 1 / fraction;
    }
}
