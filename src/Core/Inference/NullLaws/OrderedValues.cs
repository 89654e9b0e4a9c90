namespace OtGof.Inference.NullLaws;

/// <summary>Simulated statistics from the largest down. Values within a relative 10⁻¹² of each other count as equal.</summary>
internal sealed class OrderedValues
{
    private const double Tolerance = 1e-12;
    private readonly double[] descending;

    public OrderedValues(double[] values)
    {
        descending = [.. values];
        Order = [.. Enumerable.Range(0, values.Length)];
        Array.Sort(descending, Order);
        Array.Reverse(descending);
        Array.Reverse(Order);
    }

    public int Count => descending.Length;

    /// <summary>Where each value stood before sorting.</summary>
    public int[] Order { get; }

    public double this[int position] => descending[position];

    public static bool Reaches(double value, double bar) => value >= bar - (Tolerance * Math.Abs(bar));

    /// <summary>⌊α(B+1)⌋, found by the very comparison that p ≤ α makes, so that rounding cannot part the two.</summary>
    public static int CriticalRank(double alpha, int count)
    {
        int rank = (int)Math.Round(alpha * (count + 1.0));
        return rank / (count + 1.0) <= alpha ? rank : rank - 1;
    }

    /// <summary>The ⌊α(B+1)⌋-th largest value; null when there are too few for this level.</summary>
    public double? CriticalValue(double alpha) => CriticalRank(alpha, Count) is > 0 and var rank ? descending[rank - 1] : null;

    public int CountReaching(double bar)
    {
        int low = 0, high = Count;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = Reaches(descending[middle], bar) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    public int CountExceeding(double bar) => CountReaching(bar + (2 * Tolerance * Math.Abs(bar)) + double.Epsilon);
}
