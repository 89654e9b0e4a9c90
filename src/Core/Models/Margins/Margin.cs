using OtGof.Numerics;

namespace OtGof.Models.Margins;

/// <summary>The distribution of one column. It meets the copula through normal scores Φ⁻¹(u), which never round to an end.</summary>
internal abstract class Margin
{
    public double InterquartileRange => ValueAtScore(NormalLaw.Quartile) - ValueAtScore(-NormalLaw.Quartile);

    /// <summary>For a fitted margin, the words for an estimate that an artificial bound held back.</summary>
    public string? BoundReached { get; protected init; }

    public abstract Dictionary<string, object> Describe();

    public abstract double ValueAtScore(double score);

    public abstract Tails TailsAt(double value);

    public virtual double Score(double value) => NormalLaw.Quantile(TailsAt(value));

    /// <summary>At a value within the support.</summary>
    public abstract double LogDensity(double value);

    protected static FitException Constant() => new("Its values are all the same.");

    protected static FitException TooExtreme(string parameter) => new($"Its {parameter} is too extreme to compute with.");

    protected static double Computable(double estimate, string parameter)
    {
        if (!double.IsNormal(estimate))
        {
            throw TooExtreme(parameter);
        }

        return estimate;
    }

    /// <summary>The shape from a search on its log. One that ran into a bound is no estimate.</summary>
    protected static double ShapeWithin((double Low, double High) bounds, double logShape)
    {
        if (!(logShape > bounds.Low && logShape < bounds.High))
        {
            throw TooExtreme("shape");
        }

        return Math.Exp(logShape);
    }
}
