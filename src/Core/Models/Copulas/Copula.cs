using OtGof.Models.Margins;
using OtGof.Randomness;

namespace OtGof.Models.Copulas;

/// <summary>The dependence between columns. Its points come as normal scores Φ⁻¹(u).</summary>
internal abstract class Copula
{
    /// <summary>The name and value of its one parameter.</summary>
    public abstract (string Name, object Value) Parameter { get; }

    /// <summary>The inverse Rosenblatt transform. The two spans may be the same.</summary>
    public abstract void ConditionalScores(ReadOnlySpan<double> probabilities, Span<double> scores);

    public virtual void Draw(RandomStream random, Span<double> scores)
    {
        foreach (ref double score in scores)
        {
            score = random.NextUniform();
        }

        ConditionalScores(scores, scores);
    }

    /// <summary>Takes every value of the data through its margin, row by row.</summary>
    protected static void Transform(Sample data, Margin[] margins, Func<Margin, double, double> transform, Span<double> into)
    {
        var values = data.Values;
        for (int i = 0; i < values.Length; i++)
        {
            into[i] = transform(margins[i % margins.Length], values[i]);
            if (!(Math.Abs(into[i]) < 1e100))
            {
                throw new FitException($"A value in column {(i % margins.Length) + 1} is too far outside its margin to compute with.");
            }
        }
    }
}
