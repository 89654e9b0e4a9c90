using MathNet.Numerics;

namespace OtGof.Numerics;

/// <summary>What is left of ln Γ and its derivatives after the leading terms, which cancel in a fit at large arguments.</summary>
internal static class Stirling
{
    private const double SeriesFrom = 15;

    // The Bernoulli numbers B₂, B₄, …, B₁₂.
    private static ReadOnlySpan<double> Bernoulli => [1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730];

    /// <summary>ln Γ(x) − (x − ½) ln x + x − ln √(2π).</summary>
    public static double Remainder(double x)
    {
        if (x < SeriesFrom)
        {
            return SpecialFunctions.GammaLn(x) - ((x - 0.5) * Math.Log(x)) + x - Constants.LogSqrt2Pi;
        }

        double sum = 0, power = 1 / x;
        for (int k = 1; k <= Bernoulli.Length; k++, power /= x * x)
        {
            sum += Bernoulli[k - 1] * power / (2 * k * ((2 * k) - 1));
        }

        return sum;
    }

    /// <summary>ln x − ψ(x), and its derivative.</summary>
    public static (double Value, double Slope) LogMinusDigamma(double x)
    {
        double value = 0, slope = 0, shifted = x;
        for (; shifted < SeriesFrom; shifted++)
        {
            value += 1 / shifted;
            slope -= 1 / (shifted * shifted);
        }

        double inverseSquare = 1 / (shifted * shifted), power = inverseSquare;
        value += Math.Log(x / shifted) + (0.5 / shifted);
        slope += (1 / x) - (1 / shifted) - (0.5 * inverseSquare);
        for (int k = 1; k <= Bernoulli.Length; k++, power *= inverseSquare)
        {
            value += Bernoulli[k - 1] * power / (2 * k);
            slope -= Bernoulli[k - 1] * power / shifted;
        }

        return (value, slope);
    }
}
