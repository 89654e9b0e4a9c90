using System.Runtime.CompilerServices;

namespace OtGof.Transport;

/// <summary>Order statistics without a full sort, by Hoare's FIND (Algorithm 65, 1961).</summary>
internal static class OrderStatistics
{
    /// <summary>Moves the key of the given rank to that position, with no larger key before it. Any items move with their keys.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Partition(Span<double> keys, Span<int> items, int rank)
    {
        for (int first = 0, last = keys.Length - 1; first < last;)
        {
            double pivot = MedianOfThree(keys[first], keys[rank], keys[last]);
            int low = first, high = last;
            while (low <= high)
            {
                while (keys[low] < pivot)
                {
                    low++;
                }

                while (keys[high] > pivot)
                {
                    high--;
                }

                if (low <= high)
                {
                    (keys[low], keys[high]) = (keys[high], keys[low]);
                    if (!items.IsEmpty)
                    {
                        (items[low], items[high]) = (items[high], items[low]);
                    }

                    (low, high) = (low + 1, high - 1);
                }
            }

            (first, last) = (high < rank ? low : first, rank < low ? high : last);
        }

        return keys[rank];
    }

    private static double MedianOfThree(double a, double b, double c) => Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));
}
