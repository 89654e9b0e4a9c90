using OtGof.Numerics;
using OtGof.Randomness;

namespace OtGof.Models.Elliptical;

/// <summary>The squared radius is χ² with p degrees.</summary>
internal sealed class NormalRadius(int dimension) : RadialLaw
{
    private readonly ScoreTable table = new(new GammaLaw(dimension / 2.0).LogValueAtScore);

    public override void Draw(RandomStream random, Span<double> point) => DrawNormals(random, point, 1);

    public override double Quantile(double probability, double score) => Math.Sqrt(dimension) * Math.Exp(table.At(score) / 2);

    public override double LogDensity(double radius) => (dimension * NormalLaw.LogDensity(0)) - (radius * radius / 2);

    public override Dictionary<string, object> Describe(double[] location, double[][] scatter) =>
        new() { ["mean"] = location, ["cov"] = scatter };
}
