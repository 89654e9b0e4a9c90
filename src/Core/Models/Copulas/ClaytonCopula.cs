using OtGof.Models.Syntax;
using OtGof.Numerics;

namespace OtGof.Models.Copulas;

/// <summary>
/// C(u) = S^(−1/θ) with S = 1 + Σ (uⱼ^−θ − 1), for θ > −1/(p − 1). A coordinate is −ln u. A negative θ empties a corner
/// of the cube, whose edge leaves the likelihood without a regular maximum, so a fit keeps to θ ≥ 0.
/// </summary>
internal sealed class ClaytonCopula(double theta, int dimension) : ArchimedeanCopula(theta, dimension)
{
    private const double MaxTheta = 1e6;

    // Beyond this exponent, the ones in S are lost beside its largest power.
    private const double LargeExponent = 45;
    private readonly double logConstant = Enumerable.Range(1, dimension - 1).Sum(k => LogScale.Log1p(k * theta));

    public static CopulaKind Kind { get; } = new("clayton", ["theta"], tau => 2 * tau / (1 - tau), Read);

    public override bool IsIndependence => Math.Abs(Theta) < 1e-100;

    public override string? ParameterBeyondFit => Theta < 0 ? "theta" : null;

    public override double Cdf(ReadOnlySpan<double> point)
    {
        if (IsIndependence)
        {
            return IndependenceCopula.Product(point);
        }

        Span<double> coordinates = stackalloc double[point.Length];
        for (int j = 0; j < point.Length; j++)
        {
            coordinates[j] = -Math.Log(point[j]);
        }

        var (pivot, logRest) = LogSum(coordinates);
        return Math.Exp(-pivot - (logRest / Theta));
    }

    public override void ConditionalScores(ReadOnlySpan<double> probabilities, Span<double> scores)
    {
        double logSum = -Theta * Math.Log(probabilities[0]);
        scores[0] = NormalLaw.Quantile(probabilities[0]);
        for (int k = 1; k < scores.Length; k++)
        {
            if (IsIndependence)
            {
                scores[k] = NormalLaw.Quantile(probabilities[k]);
                continue;
            }

            // Given k coordinates, the next has the distribution function (S′/S)^(−k − 1/θ).
            double growth = -Theta * Math.Log(probabilities[k]) / (1 + (k * Theta));
            double exponent = Theta > 0
                ? LogScale.Log1pExp(logSum + LogScale.LogExpm1(growth))
                : LogScale.Complement(logSum + LogScale.Complement(growth));
            scores[k] = NormalLaw.Quantile(Tails.OfLogLower(Math.Min(-exponent / Theta, -double.Epsilon)));
            logSum += growth;
        }
    }

    protected override double CoordinateOf(Tails u) => -u.LogLower;

    protected override double LogDensityAt(ReadOnlySpan<double> coordinates)
    {
        if (IsIndependence)
        {
            return 0;
        }

        var (pivot, logRest) = LogSum(coordinates);
        if (double.IsNegativeInfinity(logRest))
        {
            return logRest;
        }

        double margins = -pivot;
        foreach (double coordinate in coordinates)
        {
            margins += coordinate + (Theta * (coordinate - pivot));
        }

        return logConstant + margins - ((coordinates.Length + (1 / Theta)) * logRest);
    }

    private static CopulaEstimator Read(Arguments arguments)
    {
        int p = arguments.Dimension;
        double? theta = arguments.Number("theta", -MaxTheta, MaxTheta);
        if (theta * (p - 1) <= -1)
        {
            throw arguments.Error($"at p = {p} the clayton copula needs a 'theta' above {-1.0 / (p - 1):G7}.");
        }

        return new(theta is null ? null : new ClaytonCopula(theta.Value, p), Fit, FreeParameters: 1);
    }

    private static Copula Fit(CopulaSample sample)
    {
        ClaytonCopula Member(double theta) => new(theta, sample.Dimension);
        return MaximumLikelihood(Member, 1, MaxTheta, sample) ?? Member(0);
    }

    // ln S = θ · pivot + logRest. The pivot keeps a large θ from overflowing, or magnifying a rounding error.
    private (double Pivot, double LogRest) LogSum(ReadOnlySpan<double> coordinates)
    {
        double largest = 0, sum = 0;
        foreach (double coordinate in coordinates)
        {
            largest = Math.Max(largest, coordinate);
        }

        bool isLarge = Theta * largest > LargeExponent;
        foreach (double coordinate in coordinates)
        {
            sum += isLarge ? Math.Exp(Theta * (coordinate - largest)) : LogScale.Expm1(Theta * coordinate);
        }

        return isLarge ? (largest, Math.Log(sum)) : (0, LogScale.Log1p(Math.Max(sum, -1)));
    }
}
