using OtGof.Numerics;

namespace OtGof.Models.Copulas;

/// <summary>A copula ψ(Σ ψ⁻¹(uⱼ)) with one parameter, θ.</summary>
internal abstract class ArchimedeanCopula(double theta, int dimension) : Copula
{
    // A strength of dependence below this counts as none.
    private const double MinStrength = 1e-6;

    public override IEnumerable<(string Name, object Value)> Parameters => [("theta", theta)];

    public sealed override bool HasCdf => true;

    protected double Theta => theta;

    public sealed override double LogDensity(ReadOnlySpan<Tails> point) =>
        LogDensityAt([.. point.ToArray().Select(CoordinateOf)]);

    /// <summary>
    /// The most likely member along a ray of strengths from 0, which is independence, or null when
    /// the likelihood falls from the start.
    /// </summary>
    protected static ArchimedeanCopula? MaximumLikelihood(
        Func<double, ArchimedeanCopula> member, double guess, double maxStrength, CopulaSample sample)
    {
        using var coordinates = new RentedBuffer(sample.Length);
        sample.Map(member(0).CoordinateOf, coordinates.Span);
        double Likelihood(double strength) => member(strength).MeanLogDensity(coordinates.Span);
        if (!(Likelihood(MinStrength) > Likelihood(0)))
        {
            return null;
        }

        var bounds = (Low: Math.Log(MinStrength), High: Math.Log(maxStrength));
        double logStrength = SmoothMaximum.Find(x => Likelihood(Math.Exp(x)), Math.Log(guess), bounds, 1e-6, 1.5);
        if (logStrength >= bounds.High)
        {
            throw new FitException($"The columns are as good as functions of each other: theta exceeds {maxStrength}.");
        }

        return member(Math.Exp(logStrength));
    }

    /// <summary>The family's own coordinate for u. It is free of θ, so it is worked out once for a whole fit.</summary>
    protected abstract double CoordinateOf(Tails u);

    protected abstract double LogDensityAt(ReadOnlySpan<double> coordinates);

    private double MeanLogDensity(ReadOnlySpan<double> coordinates)
    {
        double sum = 0;
        for (int start = 0; start < coordinates.Length; start += dimension)
        {
            sum += LogDensityAt(coordinates.Slice(start, dimension));
        }

        return sum / (coordinates.Length / dimension);
    }
}
