using MathNet.Numerics;

namespace OtGof.Numerics;

/// <summary>Fisher's F distribution, on the scale t = ln F. With one degree in the numerator it is the square of Student's t.</summary>
internal sealed class FisherLaw
{
    private const int MaxTerms = 10_000;
    private readonly double a, b, logRatio, logDensityAtOne;

    public FisherLaw(double numeratorDegrees, double denominatorDegrees)
    {
        a = numeratorDegrees / 2;
        b = denominatorDegrees / 2;
        logRatio = Math.Log(a / b);
        logDensityAtOne = (Math.Log(a * b / (a + b)) / 2) - Constants.LogSqrt2Pi
            + Stirling.Remainder(a + b) - Stirling.Remainder(a) - Stirling.Remainder(b);
    }

    /// <summary>Both tails at F = exp(<paramref name="t"/>), from the beta variable aF/(aF + b).</summary>
    public Tails TailsAt(double t)
    {
        double odds = Math.Exp(t + logRatio);
        return odds < (a + 1) / (b + 1)
            ? Tails.OfLogLower(LogDensity(t) - Math.Log(a * BetaFraction(a, b, odds / (1 + odds))))
            : Tails.OfLogUpper(LogDensity(t) - Math.Log(b * BetaFraction(b, a, 1 / (1 + odds))));
    }

    /// <summary>ln F of the quantile that has the normal score <paramref name="score"/>.</summary>
    public double LogValueAtScore(double score)
    {
        double start = Math.Min(score * Math.Sqrt((1 / a) + (1 / b)), 2 + (score * score / b));
        double longestStep = 2 + ((1 + (score * score)) / Math.Min(a, b));
        return Newton.Root(new Gap(this, NormalLaw.TailsAt(score)), start, (double.MinValue, double.MaxValue), 1e-8, longestStep);
    }

    /// <summary>The log density of t, not of F.</summary>
    public double LogDensity(double t) =>
        logDensityAtOne + (a * t) - ((a + b) * (LogScale.Log1pExp(t + logRatio) - LogScale.Log1p(a / b)));

    // DLMF 8.17.22, by Lentz's method.
    private static double BetaFraction(double a, double b, double x)
    {
        double fraction = 1, forward = 1, backward = 0, previous = 0;
        for (int term = 1; term < MaxTerms; term++)
        {
            int k = term / 2;
            double numerator = (term % 2 == 0 ? k * (b - k) : -(a + k) * (a + b + k)) * x / ((a + term - 1) * (a + term));
            backward = 1 / (1 + (numerator * backward));
            forward = 1 + (numerator / forward);
            fraction *= forward * backward;

            // Odd and even terms can differ vastly in size, so both must have settled.
            double change = Math.Abs((forward * backward) - 1);
            if (term > 1 && Math.Max(change, previous) < 1e-15)
            {
                return fraction;
            }

            previous = change;
        }

        throw new ArithmeticException($"The beta fraction did not converge at {a}, {b} and {x}.");
    }

    private readonly struct Gap(FisherLaw law, Tails target) : IIncreasingFunction
    {
        public (double Value, double Slope) At(double x) => law.TailsAt(x).GapTo(target, law.LogDensity(x));
    }
}
