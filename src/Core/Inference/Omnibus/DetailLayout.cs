using OtGof.Numerics;

namespace OtGof.Inference.Omnibus;

/// <summary>
/// The numbers that follow the parts when one data set is tested: the size of each symptom, then the gaps at some points of
/// each column's Q–Q plot, then those of the radii's.
/// </summary>
internal sealed class DetailLayout
{
    // Beyond this the pairs would cost more than the test, and no single one could stand out among so many.
    private const int MaxColumnsPaired = 30, BandPoints = 21;

    public DetailLayout(int n, int p)
    {
        List<Symptom> symptoms = [];
        for (int j = 0; j < p; j++)
        {
            symptoms.AddRange([new(Fault.Shift, j), new(Fault.Spread, j), new(Fault.Skew, j), new(Fault.Tails, j), new(Fault.Shape, j)]);
        }

        Pairs = p > MaxColumnsPaired ? [] : [.. Enumerable.Range(0, p).SelectMany(k => Enumerable.Range(0, k).Select(j => (j, k)))];
        foreach (var (j, k) in Pairs)
        {
            symptoms.AddRange([new(Fault.Correlation, j, k), new(Fault.JointExtremes, j, k), new(Fault.Lopsided, j, k)]);
            symptoms.AddRange([new(Fault.Curved, j, k), new(Fault.Curved, k, j)]);
        }

        Symptoms = symptoms;

        // Evenly spaced as normal scores, from the smallest row to the largest.
        double last = NormalLaw.Quantile(QuantileGaps.Position(n - 1, n));
        int RowAt(int point) => (int)Math.Round((NormalLaw.Cdf(last * ((2.0 * point / (BandPoints - 1)) - 1)) * (n + 0.25)) - 0.625);
        BandRows = [.. Enumerable.Range(0, BandPoints).Select(RowAt).Distinct()];
        Count = Band(p).End.Value;
    }

    public IReadOnlyList<Symptom> Symptoms { get; }

    public (int First, int Second)[] Pairs { get; }

    /// <summary>The places in the sorted data at which the Q–Q gaps are kept.</summary>
    public int[] BandRows { get; }

    public int Count { get; }

    /// <summary>The radii count as the column after the last.</summary>
    public Range Band(int column) => (Symptoms.Count + (column * BandRows.Length))..(Symptoms.Count + ((column + 1) * BandRows.Length));
}
