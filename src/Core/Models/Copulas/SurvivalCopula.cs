using System.Numerics;
using OtGof.Numerics;

namespace OtGof.Models.Copulas;

/// <summary>The copula of 1 − U, which exchanges the upper and the lower tail.</summary>
internal sealed class SurvivalCopula(Copula original, int dimension) : Copula
{
    // The distribution function sums over all 2^p corners of a box.
    private const int MaxDimensionForCdf = 6;

    public override IEnumerable<(string Name, object Value)> Parameters => [.. original.Parameters, ("survival", "true")];

    public override bool IsIndependence => original.IsIndependence;

    public override bool HasCdf => original.HasCdf && dimension <= MaxDimensionForCdf;

    public override string? ParameterBeyondFit => original.ParameterBeyondFit;

    public override string? BoundReached => original.BoundReached;

    public override void ConditionalScores(ReadOnlySpan<double> probabilities, Span<double> scores)
    {
        for (int j = 0; j < scores.Length; j++)
        {
            scores[j] = 1 - probabilities[j];
        }

        original.ConditionalScores(scores, scores);
        foreach (ref double score in scores)
        {
            score = -score;
        }
    }

    public override double LogDensity(ReadOnlySpan<Tails> point) =>
        original.LogDensity([.. point.ToArray().Select(u => u.Reflected)]);

    /// <summary>By inclusion and exclusion, at a point strictly inside the cube.</summary>
    public override double Cdf(ReadOnlySpan<double> point)
    {
        Span<double> corner = stackalloc double[point.Length];
        double sum = 1;
        for (uint subset = 1; subset < 1u << point.Length; subset++)
        {
            for (int j = 0; j < point.Length; j++)
            {
                corner[j] = ((subset >> j) & 1) == 1 ? 1 - point[j] : 1;
            }

            sum += BitOperations.PopCount(subset) % 2 == 0 ? original.Cdf(corner) : -original.Cdf(corner);
        }

        return sum;
    }
}
