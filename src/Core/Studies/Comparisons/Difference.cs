using OtGof.Studies.Rates;

namespace OtGof.Studies.Comparisons;

/// <summary>The difference of two rates on the same data sets, and its Monte Carlo standard error.</summary>
internal sealed record Difference(int Replicates, double Value, double Se)
{
    public double Lower => Math.Max(-1, Value - Margin);

    public double Upper => Math.Min(1, Value + Margin);

    // Counts one more disagreement, so that two tests that happened never to disagree still get an interval.
    private double Margin => WilsonInterval.Z * Math.Sqrt((Se * Se) + (1.0 / Replicates / Replicates));
}
