using OtGof.Numerics;

namespace OtGof.Models.Margins;

/// <summary>The distribution of one column. It meets the copula through normal scores Φ⁻¹(u), which never round to an end.</summary>
internal abstract class Margin
{
    public double InterquartileRange => Quantile(NormalLaw.Quartile) - Quantile(-NormalLaw.Quartile);

    public abstract Dictionary<string, object> Describe();

    /// <summary>The value that has a normal score.</summary>
    public abstract double Quantile(double score);

    public abstract double Score(double value);

    public virtual Tails TailsAt(double value) => NormalLaw.TailsAt(Score(value));

    protected static FitException Constant() => new("Its values are all the same.");
}
