using System.Numerics.Tensors;

namespace OtGof.Inference.Omnibus;

/// <summary>Measures all that a <see cref="DetailLayout"/> lists, in its order. Holds buffers: one for each thread.</summary>
internal sealed class Details
{
    private readonly PooledScores scores;
    private readonly DetailLayout layout;
    private readonly QuantileGaps gaps;
    private readonly double[] quadratic, cubic, product, weighted, ofFirst;
    private readonly double[][] ownScores;

    public Details(PooledScores scores, DetailLayout layout)
    {
        this.scores = scores;
        this.layout = layout;
        int shorter = Math.Min(scores.N, scores.M), all = scores.N + scores.M;
        gaps = new(scores.N, scores.M);
        product = new double[all];
        weighted = new double[all];
        ofFirst = new double[all];
        ownScores = Moments.Columns(layout.Pairs is [] ? 0 : scores.P, all);

        // A Q–Q plot bends like Legendre's second polynomial for skew, and like the third for heavy tails. These are the weights of
        // the L-moments (Hosking, 1990), which one far row cannot turn into skew as it does the plain moments.
        double[] places = [.. Enumerable.Range(0, shorter).Select(i => (2 * QuantileGaps.Position(i, shorter)) - 1)];
        quadratic = Array.ConvertAll(places, x => (3 * x * x) - 1);
        cubic = Array.ConvertAll(places, x => x * ((5 * x * x) - 3));
    }

    public void Compute(Span<double> into)
    {
        int next = 0;
        for (int column = 0; column < scores.P; column++)
        {
            double shape = gaps.Measure(scores, column);
            into[next++] = Moments.Dot(scores.Weights, scores.U[column]);
            into[next++] = gaps.Spread;
            into[next++] = Moments.Dot(gaps.Gaps, quadratic);
            into[next++] = Moments.Dot(gaps.Gaps, cubic);

            // The cube root makes a sum of squares nearly normal, like the other measures.
            into[next++] = Math.Cbrt(shape);
        }

        MeasurePairs(into[next..]);
        scores.SortRadii();
        for (int column = 0; column <= scores.P; column++)
        {
            MeasureBand(column, into[layout.Band(column)]);
        }
    }

    // On each sample's own scores, so that a faulty column does not by itself show in its pairs.
    private void MeasurePairs(Span<double> into)
    {
        for (int column = 0; column < ownScores.Length; column++)
        {
            scores.ScoreSeparately(column, ownScores[column]);
        }

        TensorPrimitives.Max(scores.Weights, 0, ofFirst);
        int next = 0;
        foreach (var (j, k) in layout.Pairs)
        {
            TensorPrimitives.Multiply<double>(ownScores[j], ownScores[k], product);
            TensorPrimitives.Multiply<double>(product, scores.Weights, weighted);
            double difference = TensorPrimitives.Sum<double>(weighted);
            double first = Moments.Dot(ofFirst, product), second = first - difference;
            double bentAlongFirst = Moments.Dot(weighted, ownScores[j]), bentAlongSecond = Moments.Dot(weighted, ownScores[k]);
            into[next++] = difference;

            // Normal scores with correlation ρ have a mean squared product of 1 + 2ρ².
            into[next++] = Moments.Dot(weighted, product) - (2 * ((first * first) - (second * second)));
            into[next++] = bentAlongFirst + bentAlongSecond;
            into[next++] = bentAlongFirst;
            into[next++] = bentAlongSecond;
        }
    }

    private void MeasureBand(int column, Span<double> into)
    {
        var rows = scores.Split(column);
        for (int point = 0; point < into.Length; point++)
        {
            int i = layout.BandRows[point];
            int matching = scores.N + QuantileGaps.Matching(i, scores.N, scores.M);
            into[point] = scores.Value(column, rows[i]) - scores.Value(column, rows[matching]);
        }
    }
}
