using OtGof.Models.Margins;
using OtGof.Numerics;

namespace OtGof.Models.Copulas;

/// <summary>
/// ψ(t) = exp(−x) with x = t^(1/θ), θ ≥ 1. Its k-th derivative is ±ψ(t) t⁻ᵏ Pₖ(x). A coordinate is ln(−ln u).
/// </summary>
internal sealed class GumbelCopula(double theta, int dimension) : ArchimedeanCopula(theta, dimension)
{
    // Below this, −ln u and 1 − u are the same double.
    private const double LogTiny = -37;
    private readonly double logTheta = Math.Log(theta);
    private readonly PositivePolynomial[] derivatives =
        PositivePolynomial.Sequence(dimension, 1 / theta, (k, j) => k - j + (j * (theta - 1) / theta), _ => 1 / theta);

    public override bool IsIndependence => Theta == 1;

    /// <summary>Gives θ = 1 for data with no or negative dependence.</summary>
    public static Copula Fit(Sample data, Margin[] margins)
    {
        using var coordinates = new Borrowed(data.Values.Length);
        Transform(data, margins, (margin, value) => CoordinateOf(margin.TailsAt(value)), coordinates.Span);
        return MaximumLikelihood(strength => new GumbelCopula(1 + strength, data.Dimension), 0.7, coordinates.Span)
            ?? new GumbelCopula(1, data.Dimension);
    }

    public static double CoordinateOf(Tails u) => u.LogUpper < LogTiny ? u.LogUpper : Math.Log(-u.LogLower);

    public override double LogDensity(ReadOnlySpan<double> coordinates)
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

    public override void ConditionalScores(ReadOnlySpan<double> probabilities, Span<double> scores)
    {
        double logX = Math.Log(-Math.Log(probabilities[0]));
        scores[0] = NormalLaw.Quantile(probabilities[0]);
        for (int k = 1; k < scores.Length; k++)
        {
            double growth = new Conditional(derivatives[k], k, Theta, logX, -Math.Log(probabilities[k])).Solve();
            double coordinate = logX + (LogScale.LogExpm1(Theta * growth) / Theta), logU = -Math.Exp(coordinate);
            scores[k] = NormalLaw.Quantile(coordinate < LogTiny ? new Tails(logU, coordinate) : Tails.OfLogLower(logU));
            logX += growth;
        }
    }

    // Given k coordinates, the next has the distribution function ψ⁽ᵏ⁾(t′)/ψ⁽ᵏ⁾(t). This is minus its log, less
    // that of the wanted probability, as a function of the growth of ln x from t to t′.
    private readonly struct Conditional(PositivePolynomial derivative, int k, double theta, double logX, double surprise) : IRising
    {
        private readonly double before = Math.Exp(logX), logBefore = derivative.At(logX).Log;

        public double Solve()
        {
            double most = Math.Min(LogScale.Log1p(surprise / before), surprise / (k * (theta - 1)));
            double least = Math.Min(most, surprise / (before + surprise + (k * theta)));
            return Newton.Root(this, most, (least, most), 1e-7 * most, most);
        }

        public (double Value, double Slope) At(double x)
        {
            var (log, slope) = derivative.At(logX + x);
            double gain = before * LogScale.Expm1(x);
            return (gain + (k * theta * x) - (log - logBefore) - surprise, before + gain + (k * theta) - slope);
        }
    }
}
