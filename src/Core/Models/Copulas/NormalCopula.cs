using OtGof.Models.Margins;
using OtGof.Numerics;
using OtGof.Randomness;

namespace OtGof.Models.Copulas;

/// <summary>The copula of a multivariate normal distribution.</summary>
internal sealed class NormalCopula(double[,] correlation) : Copula
{
    private readonly double[,] factor = CorrelationLikelihood.Factor(correlation);

    public double[,] Correlation => correlation;

    public override (string Name, object Value) Parameter =>
        ("corr", correlation.GetLength(0) == 2 ? correlation[0, 1] : SquareMatrix.ToRows(correlation));

    public static NormalCopula Fit(Sample data, Margin[] margins)
    {
        int p = data.Dimension;
        using var scores = new Borrowed(data.Values.Length);
        Transform(data, margins, (margin, value) => margin.Score(value), scores.Span);
        var lower = new double[p, p];
        for (int i = 0; i < data.Rows; i++)
        {
            SquareMatrix.AddOuterProduct(lower, scores.Span.Slice(i * p, p), 1.0 / data.Rows);
        }

        return new(CorrelationLikelihood.Maximize(SquareMatrix.Of(p, (i, j) => lower[Math.Max(i, j), Math.Min(i, j)])));
    }

    public override void ConditionalScores(ReadOnlySpan<double> probabilities, Span<double> scores)
    {
        for (int j = 0; j < scores.Length; j++)
        {
            scores[j] = NormalLaw.Quantile(probabilities[j]);
        }

        SquareMatrix.MultiplyLower(factor, scores);
    }

    public override void Draw(RandomStream random, Span<double> scores)
    {
        foreach (ref double score in scores)
        {
            score = random.NextNormal();
        }

        SquareMatrix.MultiplyLower(factor, scores);
    }
}
