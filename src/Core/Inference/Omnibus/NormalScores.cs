using OtGof.Numerics;

namespace OtGof.Inference.Omnibus;

/// <summary>Φ⁻¹(r/(count + 1)) for every mid-rank r of so many values: the optimal transport in one dimension. Thread-safe.</summary>
internal sealed class NormalScores
{
    private readonly double[] ofHalfRanks;

    public NormalScores(int count)
    {
        ofHalfRanks = new double[(2 * count) - 1];
        for (int i = 0; i < count - 1; i++)
        {
            ofHalfRanks[i] = NormalLaw.Quantile((i + 2) / (2 * (count + 1.0)));
            ofHalfRanks[^(i + 1)] = -ofHalfRanks[i];
        }
    }

    /// <summary>Scores the <paramref name="rows"/>, which are in ascending order of their values, to mean 0 and variance 1.</summary>
    public void Assign(ReadOnlySpan<int> rows, ReadOnlySpan<double> values, Span<double> into)
    {
        using var borrowed = new RentedBuffer(rows.Length);
        var scores = borrowed.Span;
        for (int start = 0, end = 1; start < rows.Length; start = end++)
        {
            double value = values[rows[start]];
            while (end < rows.Length && values[rows[end]] == value)
            {
                end++;
            }

            double score = ofHalfRanks[start + end - 1];
            for (int i = start; i < end; i++)
            {
                scores[i] = score;
            }
        }

        Moments.Standardize(scores);
        for (int i = 0; i < rows.Length; i++)
        {
            into[rows[i]] = scores[i];
        }
    }
}
