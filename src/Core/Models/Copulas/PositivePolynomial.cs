using OtGof.Numerics;

namespace OtGof.Models.Copulas;

/// <summary>
/// c₁x + … + cₖxᵏ with no negative coefficient, held and evaluated in logs. The derivatives of an Archimedean generator
/// have this form (Hofert, Mächler and McNeil, 2012), and nothing in them cancels or overflows in any dimension.
/// </summary>
internal readonly struct PositivePolynomial(double[] logCoefficients)
{
    /// <summary>
    /// The polynomials of degree 0 … <paramref name="highest"/>, of which the first is unused. Degree 1 is first · x; from
    /// degree k to k + 1, a term c·xʲ becomes keep(k, j)·c·xʲ + raise(j)·c·xʲ⁺¹.
    /// </summary>
    public static PositivePolynomial[] Sequence(int highest, double first, Func<int, int, double> keep, Func<int, double> raise)
    {
        var sequence = new PositivePolynomial[highest + 1];
        double[] current = [Math.Log(first)];
        sequence[1] = new(current);
        for (int k = 1; k < highest; k++)
        {
            var next = new double[k + 1];
            next[0] = double.NegativeInfinity;
            for (int j = 1; j <= k; j++)
            {
                next[j - 1] = LogScale.Sum(next[j - 1], current[j - 1] + Math.Log(keep(k, j)));
                next[j] = current[j - 1] + Math.Log(raise(j));
            }

            sequence[k + 1] = new(current = next);
        }

        return sequence;
    }

    /// <summary>The log of the value, and its derivative with respect to ln x.</summary>
    public (double Log, double Slope) At(double logX)
    {
        if (logCoefficients.Length == 1)
        {
            return (logCoefficients[0] + logX, 1);
        }

        double largest = double.NegativeInfinity, sum = 0, moment = 0;
        for (int j = 1; j <= logCoefficients.Length; j++)
        {
            largest = Math.Max(largest, logCoefficients[j - 1] + (j * logX));
        }

        for (int j = 1; j <= logCoefficients.Length; j++)
        {
            double exponent = logCoefficients[j - 1] + (j * logX) - largest, term = exponent == 0 ? 1 : Math.Exp(exponent);
            sum += term;
            moment += j * term;
        }

        return (largest + Math.Log(sum), moment / sum);
    }
}
