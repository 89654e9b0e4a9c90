using System.Runtime.CompilerServices;

namespace OtGof.Transport;

/// <summary>
/// Reaches the exact optimum from any prices. Every point that does not own its best slot gives it up, and is matched again
/// along a shortest augmenting path (Jonker and Volgenant, "A shortest augmenting path algorithm for dense and sparse linear
/// assignment problems", 1987), which leaves each matched point with a best slot.
/// </summary>
internal sealed unsafe class AugmentingPaths(Market market, Shortlists shortlists, Duplicates duplicates)
{
    private readonly PathSearch search = new(market, shortlists, duplicates);
    private readonly double[] bestValues = new double[market.Count];

    public void Complete(CancellationToken cancellation)
    {
        // A far outlier's long path costs the ordinary points on it digits, which a further pass wins back.
        for (bool precise = false; !precise;)
        {
            LowerAllPricesIfHigh();
            ReleaseViolators(cancellation);
            precise = true;
            for (int point = 0; point < market.Count; point++)
            {
                if (!market.IsMatched(point))
                {
                    cancellation.ThrowIfCancellationRequested();
                    precise &= search.Augment(point) < Market.OutlierThreshold;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LowerAllPricesIfHigh()
    {
        double lowest = double.MaxValue;
        foreach (double price in market.Prices.Span)
        {
            lowest = double.MinNative(lowest, price);
        }

        if (Math.Abs(lowest) > Market.OutlierThreshold)
        {
            for (int slot = 0; slot < market.Count; slot++)
            {
                market.SetPrice(slot, market.Prices[slot] - lowest);
            }

            shortlists.Reset();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReleaseViolators(CancellationToken cancellation)
    {
        for (int point = 0; point < market.Count; point++)
        {
            cancellation.ThrowIfCancellationRequested();
            int group = duplicates.Representatives[point], slot = market.Slots[point];
            double best = bestValues[point] = group == point ? shortlists.BestTwo(point, 0).Best : bestValues[group];
            if (market.IsMatched(point) && market.Value(point, slot) < best - (2 * Market.Rounding(market.Size(point), best)))
            {
                market.Owners[slot] = Market.Unassigned;
            }
        }
    }
}
