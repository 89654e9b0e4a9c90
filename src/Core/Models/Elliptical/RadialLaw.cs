using OtGof.Numerics;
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

/// <summary>The squared radius is χ² with p degrees.</summary>
internal sealed class NormalRadius(int dimension) : RadialLaw
{
    private readonly QuantileTable table = new(new GammaLaw(dimension / 2.0).LogQuantile);

    public override void Draw(RandomStream random, Span<double> point) => DrawNormals(random, point, 1);

    public override double Quantile(double probability, double score) => Math.Sqrt(dimension) * Math.Exp(table.At(score) / 2);

    public override Dictionary<string, object> Describe(double[] location, double[][] scatter) =>
        new() { ["mean"] = location, ["cov"] = scatter };
}

/// <summary>The squared radius over p is F with p and df degrees.</summary>
internal sealed class StudentRadius(int dimension, double df) : RadialLaw
{
    private readonly QuantileTable table = new(new FisherLaw(dimension, df).LogQuantile);

    public override void Draw(RandomStream random, Span<double> point) =>
        DrawNormals(random, point, Math.Sqrt(df / 2 / random.NextGamma(df / 2)));

    public override double Quantile(double probability, double score) => Math.Sqrt(dimension) * Math.Exp(table.At(score) / 2);

    public override Dictionary<string, object> Describe(double[] location, double[][] scatter) =>
        new() { ["df"] = df, ["location"] = location, ["scale"] = scatter };
}
