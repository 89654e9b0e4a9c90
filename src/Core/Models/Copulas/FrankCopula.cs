using OtGof.Models.Syntax;
using OtGof.Numerics;

namespace OtGof.Models.Copulas;

/// <summary>
/// ψ(t) = −ln(1 − z)/θ with z = (1 − exp(−θ)) exp(−t). Its k-th derivative is ±Qₖ(r)/θ, a polylogarithm written in the odds
/// r = z/(1 − z). A coordinate is u itself. A negative θ, for two columns only, is |θ| with the second one reflected.
/// </summary>
internal sealed class FrankCopula(double theta, int dimension) : ArchimedeanCopula(theta, dimension)
{
    private const double MaxTheta = 1e6;

    // The density is smooth up to the faces of the cube, so u may be kept this far from them.
    private const double Tiny = 1e-100;
    private readonly double strength = Math.Abs(theta), logStrength = Math.Log(Math.Abs(theta));
    private readonly double logSpan = LogScale.Complement(-Math.Abs(theta));
    private readonly PositivePolynomial[] derivatives = PositivePolynomial.Sequence(dimension, 1, (_, j) => j, j => j);

    public static CopulaKind Kind { get; } = new("frank", ["theta"], ThetaAtTau, Read);

    public override bool IsIndependence => strength < Tiny;

    public override double Cdf(ReadOnlySpan<double> point)
    {
        if (IsIndependence)
        {
            return IndependenceCopula.Product(point);
        }

        // C = ln(1 + r)/θ.
        double cdf = LogScale.Log1pExp(Combine(point).LogOdds) / strength;
        return Theta < 0 ? point[0] - cdf : cdf;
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

            double minusLogP = Theta < 0 ? -LogScale.Log1p(-probabilities[k]) : -Math.Log(probabilities[k]);
            double fall = k == 1 ? minusLogP : new Conditional(derivatives[k], logOdds, minusLogP).Solve(k);
            double score = ScoreOf(LogScale.LogExpm1(fall) - LogScale.Log1pExp(logOdds));
            scores[k] = Theta < 0 ? -score : score;
            logOdds -= fall;
        }
    }

    protected override double CoordinateOf(Tails u) => u.Lower;

    protected override double LogDensityAt(ReadOnlySpan<double> coordinates)
    {
        if (IsIndependence)
        {
            return 0;
        }

        var (logOdds, margins) = Combine(coordinates);
        return derivatives[coordinates.Length].At(logOdds).Log + margins;
    }

    private static CopulaEstimator Read(Arguments arguments)
    {
        int p = arguments.Dimension;
        double? theta = arguments.Number("theta", -MaxTheta, MaxTheta);
        if (theta < 0 && p > 2)
        {
            throw arguments.Error("the frank copula has a negative 'theta' only at p = 2.");
        }

        var given = theta is null ? null : new FrankCopula(theta.Value, p);
        return new(given, Fit, FreeParameters: 1) { IsRadiallySymmetric = p == 2 };
    }

    // Gives θ = 0, which is independence, for negatively dependent data in more than two columns.
    private static Copula Fit(CopulaSample sample)
    {
        int p = sample.Dimension;
        return MaximumLikelihood(strength => new FrankCopula(strength, p), 3, MaxTheta, sample)
            ?? (p == 2 ? MaximumLikelihood(strength => new FrankCopula(-strength, p), 3, MaxTheta, sample) : null)
            ?? new FrankCopula(0, p);
    }

    private static double ThetaAtTau(double tau)
    {
        // τ is concave and at most θ/9, so Newton's steps rise to the root.
        double size = Math.Abs(tau), min = 9 * size, max = 9 * size / (1 - size);
        return tau == 0 ? 0 : Math.CopySign(Newton.Root(new TauEquation(size), min, (min, max), 1e-8 * max, max), tau);
    }

    // ln r at a point, and the log of the margins' part in the density.
    private (double LogOdds, double Margins) Combine(ReadOnlySpan<double> coordinates)
    {
        double logOdds = LogScale.LogExpm1(strength * Math.Max(coordinates[0], Tiny)), margins = -logOdds;
        foreach (double coordinate in coordinates[1..])
        {
            double u = Math.Max(Theta < 0 ? 1 - coordinate : coordinate, Tiny), logMargin = LogScale.LogExpm1(strength * u);

            // q = exp(ψ⁻¹(u)) − 1, and 1/r grows by q (1 + 1/r).
            double logQ = LogScale.Complement(-strength * (1 - u)) - logMargin;
            logOdds = -LogScale.Sum(-logOdds, logQ + LogScale.Log1pExp(-logOdds));
            margins += logStrength - logMargin;
        }

        return (logOdds, margins);
    }

    // θu = ln(1 + (1 − exp(−θ))/(q + exp(−θ))), and θ(1 − u) = ln(1 + (exp(θ) − 1) q/(1 + q)).
    private double ScoreOf(double logQ)
    {
        double u = LogScale.Log1pExp(logSpan - LogScale.Sum(logQ, -strength)) / strength;
        return u < 0.99 ? NormalLaw.Quantile(u)
            : -NormalLaw.Quantile(LogScale.Log1pExp(logSpan + strength - LogScale.Log1pExp(-logQ)) / strength);
    }

    // τ = 1 − 4/θ + 4I/θ², with I the integral of t/(eᵗ − 1) from 0 to θ. Near 0 that cancels, and its series takes over.
    private readonly struct TauEquation(double tau) : IIncreasingFunction
    {
        public (double Value, double Slope) At(double x)
        {
            double square = x * x;
            if (x < 0.3)
            {
                double tail = (1.0 / 52920) - (square * ((1.0 / 2721600) - (square / 131725440)));
                double series = x * ((1.0 / 9) - (square * ((1.0 / 900) - (square * tail))));
                return (series - tau, (1.0 / 9) - (square / 300) + (square * square / 10584));
            }

            double integral = Math.PI * Math.PI / 6;
            for (double k = 1; k * x < 40; k++)
            {
                integral -= Math.Exp(-k * x) * ((x / k) + (1 / (k * k)));
            }

            double slope = (4 / square) + (4 / (x * LogScale.Expm1(x))) - (8 * integral / (square * x));
            return (1 - tau - (4 / x) + (4 * integral / square), slope);
        }
    }

    // Given k coordinates, the next has the distribution function Qₖ(r′)/Qₖ(r). This is minus its log, less
    // that of the wanted probability, as a function of the fall from ln r to ln r′.
    private readonly struct Conditional(PositivePolynomial derivative, double logOdds, double minusLogP) : IIncreasingFunction
    {
        private readonly (double Log, double Slope) before = derivative.At(logOdds);

        public double Solve(int k) =>
            Newton.Root(this, minusLogP / before.Slope, (minusLogP / k, minusLogP), 1e-7 * minusLogP, minusLogP);

        public (double Value, double Slope) At(double x)
        {
            var (log, slope) = derivative.At(logOdds - x);
            return (before.Log - log - minusLogP, slope);
        }
    }
}
