using OtGof.Numerics;
using OtGof.Randomness;

namespace OtGof.Models.Copulas;

/// <summary>The dependence between columns. Its points come as normal scores Φ⁻¹(u).</summary>
internal abstract class Copula
{
    public abstract IEnumerable<(string Name, object Value)> Parameters { get; }

    public virtual bool IsIndependence => false;

    /// <summary>Whether <see cref="Cdf"/> has a closed form.</summary>
    public virtual bool HasCdf => false;

    /// <summary>The name of a parameter whose value can be given, but lies beyond what a fit can return.</summary>
    public virtual string? ParameterBeyondFit => null;

    /// <summary>For a fitted copula, the words for an estimate that an artificial bound held back.</summary>
    public virtual string? BoundReached => null;

    /// <summary>The inverse Rosenblatt transform. The two spans may be the same.</summary>
    public abstract void ConditionalScores(ReadOnlySpan<double> probabilities, Span<double> scores);

    public abstract double LogDensity(ReadOnlySpan<Tails> point);

    /// <summary>The distribution function, at a point whose coordinates are above 0 and at most 1.</summary>
    public virtual double Cdf(ReadOnlySpan<double> point) => throw new NotSupportedException();

    public virtual void Draw(RandomStream random, Span<double> scores)
    {
        foreach (ref double score in scores)
        {
            score = random.NextUniform();
        }

        ConditionalScores(scores, scores);
    }
}
