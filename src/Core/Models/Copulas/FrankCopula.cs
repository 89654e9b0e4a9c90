using OtGof.Models.Margins;
using OtGof.Numerics;

namespace OtGof.Models.Copulas;

/// <summary>
/// ψ(t) = −ln(1 − z)/θ with z = (1 − exp(−θ)) exp(−t). Its k-th derivative is ±Qₖ(r)/θ, a polylogarithm written in the odds
/// r = z/(1 − z). A coordinate is u itself. A negative θ, for two columns only, is |θ| with the second one reflected.
/// </summary>
internal sealed class FrankCopula(double theta, int dimension) : ArchimedeanCopula(theta, dimension)
{
    // The density is smooth up to the faces of the cube, so u may be kept this far from them.
    private const double Tiny = 1e-100;
    private readonly double strength = Math.Abs(theta), logStrength = Math.Log(Math.Abs(theta));
    private readonly double logSpan = LogScale.Complement(-Math.Abs(theta));
    private readonly PositivePolynomial[] derivatives = PositivePolynomial.Sequence(dimension, 1, (_, j) => j, j => j);

    public override bool IsIndependence => strength < Tiny;

    /// <summary>Gives θ = 0, which is independence, for negatively dependent data in more than two columns.</summary>
    public static Copula Fit(Sample data, Margin[] margins)
    {
        int p = data.Dimension;
        using var coordinates = new Borrowed(data.Values.Length);
        Transform(data, margins, (margin, value) => margin.TailsAt(value).Lower, coordinates.Span);
        return MaximumLikelihood(strength => new FrankCopula(strength, p), 3, coordinates.Span)
            ?? (p == 2 ? MaximumLikelihood(strength => new FrankCopula(-strength, p), 3, coordinates.Span) : null)
            ?? new FrankCopula(0, p);
    }

    public override double LogDensity(ReadOnlySpan<double> coordinates)
    {
        if (IsIndependence)
        {
            return 0;
        }

        double logOdds = LogScale.LogExpm1(strength * Math.Max(coordinates[0], Tiny)), margins = -logOdds;
        foreach (double coordinate in coordinates[1..])
        {
            double u = Math.Max(Theta < 0 ? 1 - coordinate : coordinate, Tiny), logMargin = LogScale.LogExpm1(strength * u);

            // q = exp(ψ⁻¹(u)) − 1, and 1/r grows by q (1 + 1/r).
            double logQ = LogScale.Complement(-strength * (1 - u)) - logMargin;
            logOdds = -LogScale.Sum(-logOdds, logQ + LogScale.Log1pExp(-logOdds));
            margins += logStrength - logMargin;
        }

        return derivatives[coordinates.Length].At(logOdds).Log + margins;
    }

    public override void ConditionalScores(ReadOnlySpan<double> probabilities, Span<double> scores)
    {
        double logOdds = LogScale.LogExpm1(strength * probabilities[0]);
        scores[0] = NormalLaw.Quantile(probabilities[0]);
        for (int k = 1; k < scores.Length; k++)
        {
            if (IsIndependence)
            {
                scores[k] = NormalLaw.Quantile(probabilities[k]);
                continue;
            }

            double surprise = Theta < 0 ? -LogScale.Log1p(-probabilities[k]) : -Math.Log(probabilities[k]);
            double fall = k == 1 ? surprise : new Conditional(derivatives[k], logOdds, surprise).Solve(k);
            double score = ScoreOf(LogScale.LogExpm1(fall) - LogScale.Log1pExp(logOdds));
            scores[k] = Theta < 0 ? -score : score;
            logOdds -= fall;
        }
    }

    // θu = ln(1 + (1 − exp(−θ))/(q + exp(−θ))), and θ(1 − u) = ln(1 + (exp(θ) − 1) q/(1 + q)).
    private double ScoreOf(double logQ)
    {
        double u = LogScale.Log1pExp(logSpan - LogScale.Sum(logQ, -strength)) / strength;
        return u < 0.99 ? NormalLaw.Quantile(u)
            : -NormalLaw.Quantile(LogScale.Log1pExp(logSpan + strength - LogScale.Log1pExp(-logQ)) / strength);
    }

    // Given k coordinates, the next has the distribution function Qₖ(r′)/Qₖ(r). This is minus its log, less
    // that of the wanted probability, as a function of the fall from ln r to ln r′.
    private readonly struct Conditional(PositivePolynomial derivative, double logOdds, double surprise) : IRising
    {
        private readonly (double Log, double Slope) before = derivative.At(logOdds);

        public double Solve(int k) => Newton.Root(this, surprise / before.Slope, (surprise / k, surprise), 1e-7 * surprise, surprise);

        public (double Value, double Slope) At(double x)
        {
            var (log, slope) = derivative.At(logOdds - x);
            return (before.Log - log - surprise, slope);
        }
    }
}
