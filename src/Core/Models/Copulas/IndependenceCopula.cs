using OtGof.Numerics;

namespace OtGof.Models.Copulas;

/// <summary>Mutually independent columns.</summary>
internal sealed class IndependenceCopula : Copula
{
    private static readonly IndependenceCopula Instance = new();

    public static CopulaKind Kind { get; } = new(
        "independence", [], tau => tau, _ => new(Instance, _ => Instance, 0) { IsRadiallySymmetric = true });

    public override IEnumerable<(string Name, object Value)> Parameters => [];

    public override bool IsIndependence => true;

    public override bool HasCdf => true;

    public static double Product(ReadOnlySpan<double> point)
    {
        double product = 1;
        foreach (double u in point)
        {
            product *= u;
        }

        return product;
    }

    public override double Cdf(ReadOnlySpan<double> point) => Product(point);

    public override double LogDensity(ReadOnlySpan<Tails> point) => 0;

    public override void ConditionalScores(ReadOnlySpan<double> probabilities, Span<double> scores)
    {
        for (int j = 0; j < scores.Length; j++)
        {
            scores[j] = NormalLaw.Quantile(probabilities[j]);
        }
    }
}
