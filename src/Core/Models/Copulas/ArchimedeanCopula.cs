using OtGof.Numerics;

namespace OtGof.Models.Copulas;

/// <summary>A copula ψ(Σ ψ⁻¹(uⱼ)) with one parameter, θ.</summary>
internal abstract class ArchimedeanCopula(double theta, int dimension) : Copula
{
    public const double MaxTheta = 1e6;

    // A strength of dependence below this counts as none.
    private const double Faint = 1e-6;

    public override (string Name, object Value) Parameter => ("theta", theta);

    public abstract bool IsIndependence { get; }

    protected double Theta => theta;

    /// <summary>The log density at a point in the family's own coordinates, which are worked out once for a whole fit.</summary>
    public abstract double LogDensity(ReadOnlySpan<double> coordinates);

    /// <summary>
    /// The most likely member along a ray of strengths from 0, which is independence, or null when
    /// the likelihood falls from the start.
    /// </summary>
    protected static ArchimedeanCopula? MaximumLikelihood(Func<double, ArchimedeanCopula> member, double guess, ReadOnlySpan<double> coordinates)
    {
        if (!(member(Faint).MeanLogDensity(coordinates) > member(0).MeanLogDensity(coordinates)))
        {
            return null;
        }

        var bounds = (Low: Math.Log(Faint), High: Math.Log(MaxTheta));
        double logStrength = Newton.Root(new FallingLikelihood(member, coordinates), Math.Log(guess), bounds, 1e-6, 1.5);
        return logStrength < bounds.High ? member(Math.Exp(logStrength))
            : throw new FitException($"The columns are as good as functions of each other: theta exceeds {MaxTheta}.");
    }

    private double MeanLogDensity(ReadOnlySpan<double> coordinates)
    {
        double sum = 0;
        for (int start = 0; start < coordinates.Length; start += dimension)
        {
            sum += LogDensity(coordinates.Slice(start, dimension));
        }

        return sum / (coordinates.Length / dimension);
    }

    // The root of a central difference is found to about 1e-11, whatever the rows' order, and lies within 1e-7 of the
    // maximum. A search on the likelihood itself stops in its rounding noise, at a point that depends on that order.
    private readonly ref struct FallingLikelihood(Func<double, ArchimedeanCopula> member, ReadOnlySpan<double> coordinates) : IRising
    {
        private const double Step = 1.0 / 2048;
        private readonly ReadOnlySpan<double> coordinates = coordinates;

        public (double Value, double Slope) At(double x)
        {
            double before = Likelihood(x - Step), here = Likelihood(x), after = Likelihood(x + Step);
            return ((before - after) / (2 * Step), ((2 * here) - before - after) / (Step * Step));
        }

        private double Likelihood(double logStrength) => member(Math.Exp(logStrength)).MeanLogDensity(coordinates);
    }
}
