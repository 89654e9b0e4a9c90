using OtGof.Models.Syntax;
using OtGof.Numerics;

namespace OtGof.Models.Copulas;

/// <summary>
/// ψ(t) = exp(−x) with x = t^(1/θ), θ ≥ 1. Its k-th derivative is ±ψ(t) t⁻ᵏ Pₖ(x). A coordinate is ln(−ln u).
/// </summary>
internal sealed class GumbelCopula(double theta, int dimension) : ArchimedeanCopula(theta, dimension)
{
    private const double MaxTheta = 1e6;
    private readonly double logTheta = Math.Log(theta);
    private readonly PositivePolynomial[] derivatives =
        PositivePolynomial.Sequence(dimension, 1 / theta, (k, j) => k - j + (j * (theta - 1) / theta), _ => 1 / theta);

    public static CopulaKind Kind { get; } = new("gumbel", ["theta"], tau => 1 / (1 - tau), Read);

    public override bool IsIndependence => Theta == 1;

    public override double Cdf(ReadOnlySpan<double> point)
    {
        double logT = double.NegativeInfinity;
        foreach (double u in point)
        {
            logT = LogScale.Sum(logT, Theta * Math.Log(-Math.Log(u)));
        }

        return Math.Exp(-Math.Exp(logT / Theta));
    }

    public override void ConditionalScores(ReadOnlySpan<double> probabilities, Span<double> scores)
    {
        double logX = Math.Log(-Math.Log(probabilities[0]));
        scores[0] = NormalLaw.Quantile(probabilities[0]);
        for (int k = 1; k < scores.Length; k++)
        {
            double growth = new Conditional(derivatives[k], k, Theta, logX, -Math.Log(probabilities[k])).Solve();
            double coordinate = logX + (LogScale.LogExpm1(Theta * growth) / Theta);
            scores[k] = NormalLaw.Quantile(Tails.OfLogMinusLog(coordinate));
            logX += growth;
        }
    }

    protected override double CoordinateOf(Tails u) => u.LogMinusLog;

    protected override double LogDensityAt(ReadOnlySpan<double> coordinates)
    {
        if (IsIndependence)
        {
            return 0;
        }

        double largest = double.NegativeInfinity, shares = 0, margins = 0;
        foreach (double coordinate in coordinates)
        {
            largest = Math.Max(largest, coordinate);
        }

        // θ multiplies differences only, so a large one magnifies no rounding error.
        foreach (double coordinate in coordinates)
        {
            double logShare = Theta * (coordinate - largest);
            shares += logShare == 0 ? 1 : Math.Exp(logShare);
            margins += logShare + logTheta - coordinate + Math.Exp(coordinate);
        }

        double logShares = Math.Log(shares), logX = largest + (logShares / Theta);
        return derivatives[coordinates.Length].At(logX).Log - Math.Exp(logX) - (coordinates.Length * logShares) + margins;
    }

    private static CopulaEstimator Read(Arguments arguments)
    {
        double? theta = arguments.Number("theta", 1, MaxTheta);
        return new(theta is null ? null : new GumbelCopula(theta.Value, arguments.Dimension), Fit, FreeParameters: 1);
    }

    // Gives θ = 1 for data with no or negative dependence.
    private static Copula Fit(CopulaSample sample)
    {
        GumbelCopula Member(double strength) => new(1 + strength, sample.Dimension);
        return MaximumLikelihood(Member, 0.7, MaxTheta, sample) ?? Member(0);
    }

    // Given k coordinates, the next has the distribution function ψ⁽ᵏ⁾(t′)/ψ⁽ᵏ⁾(t). This is minus its log, less
    // that of the wanted probability, as a function of the growth of ln x from t to t′.
    private readonly struct Conditional(PositivePolynomial derivative, int k, double theta, double logX, double minusLogP)
        : IIncreasingFunction
    {
        private readonly double before = Math.Exp(logX), logBefore = derivative.At(logX).Log;

        public double Solve()
        {
            double max = Math.Min(LogScale.Log1p(minusLogP / before), minusLogP / (k * (theta - 1)));
            double min = Math.Min(max, minusLogP / (before + minusLogP + (k * theta)));
            return Newton.Root(this, max, (min, max), 1e-7 * max, max);
        }

        public (double Value, double Slope) At(double x)
        {
            var (log, slope) = derivative.At(logX + x);
            double gain = before * LogScale.Expm1(x);
            return (gain + (k * theta * x) - (log - logBefore) - minusLogP, before + gain + (k * theta) - slope);
        }
    }
}
