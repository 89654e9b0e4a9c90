using OtGof.Randomness;

namespace OtGof.Models.Elliptical;

/// <summary>The standard member of an elliptical family, with location 0 and scatter I, known by its distance from the centre.</summary>
internal abstract class RadialLaw
{
    /// <summary>Summed in order, so that it is the same at every vector width.</summary>
    public static double Length(ReadOnlySpan<double> point)
    {
        double sum = 0;
        foreach (double coordinate in point)
        {
            sum += coordinate * coordinate;
        }

        return Math.Sqrt(sum);
    }

    public abstract void Draw(RandomStream random, Span<double> point);

    /// <summary>The radius at a probability. Callers keep its normal score at hand, which the built-in laws work from.</summary>
    public abstract double Quantile(double probability, double score);

    /// <summary>The log density at any point with this radius, or NaN if it is not known.</summary>
    public virtual double LogDensity(double radius) => double.NaN;

    /// <summary>The parameters of a member, under the family's names.</summary>
    public abstract Dictionary<string, object> Describe(double[] location, double[][] scatter);

    protected static void DrawNormals(RandomStream random, Span<double> point, double factor)
    {
        foreach (ref double coordinate in point)
        {
            coordinate = factor * random.NextNormal();
        }
    }
}
