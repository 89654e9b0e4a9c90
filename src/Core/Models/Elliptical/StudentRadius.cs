using OtGof.Numerics;
using OtGof.Randomness;

namespace OtGof.Models.Elliptical;

/// <summary>The squared radius over p is F with p and df degrees.</summary>
internal sealed class StudentRadius(int dimension, double df) : RadialLaw
{
    private readonly ScoreTable table = new(new FisherLaw(dimension, df).LogValueAtScore);

    public double Df => df;

    public override void Draw(RandomStream random, Span<double> point) =>
        DrawNormals(random, point, Math.Sqrt(df / 2 / random.NextGamma(df / 2)));

    public override double Quantile(double probability, double score) => Math.Sqrt(dimension) * Math.Exp(table.At(score) / 2);

    public override double LogDensity(double radius) =>
        StudentLaw.LogPeakDensity(df, dimension) - ((df + dimension) / 2 * LogScale.Log1p(radius * radius / df));

    public override Dictionary<string, object> Describe(double[] location, double[][] scatter) =>
        new() { ["df"] = df, ["location"] = location, ["scale"] = scatter };
}
