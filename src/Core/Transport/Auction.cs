using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace OtGof.Transport;

/// <summary>
/// Finds nearly optimal prices by the auction algorithm with ε-scaling (Bertsekas, 1988). A free point takes its best slot
/// and raises the price until its second choice is as good, but by at least ε. Only a point that overpaid in this way has a regret,
/// and bids again once ε is smaller. The auction only saves time: <see cref="AugmentingPaths"/> reaches the optimum from any prices.
/// </summary>
internal sealed unsafe class Auction(Market market, Shortlists shortlists, Duplicates duplicates)
{
    private const double Shrink = 4;
    private const double LargestEpsilon = 0.1;
    private const double SmallestEpsilon = 1e-15;

    // All prices drift upward, so a list that has fallen a few ε below its bound is usually still right.
    private const double StaleListTolerance = 2;

    // Far outliers would fight for ever by steps of ε. After this many bids in a phase, a point is left to the exact finish.
    private const int Patience = 200;

    // A large market does not fit the cache, so a bidder's data is sent for this many bids early.
    private const int Lookahead = 6;

    private readonly Crowds crowds = new(market, shortlists, duplicates);
    private readonly AlignedArray<int> queue = new((2 * market.Count) + 1);
    private readonly AlignedArray<int> bidsMade = new(market.Count);
    private readonly AlignedArray<double> regrets = new(market.Count);
    private readonly List<int> waitingCrowds = new(market.Count / Crowds.SmallestCrowd);
    private readonly bool[] isWaiting = new bool[market.Count];

    /// <summary>Runs phases from the given ε down, until only so many points have regrets. Returns the last ε.</summary>
    public double Run(double epsilon, int regretsAllowed, CancellationToken cancellation)
    {
        crowds.Reset();
        regrets.Span.Clear();
        epsilon = Phase(epsilon, mayGrow: true, cancellation);
        while (epsilon >= SmallestEpsilon && CountRegrets() > regretsAllowed)
        {
            epsilon = Phase(epsilon / Shrink, mayGrow: false, cancellation);
        }

        return epsilon;
    }

    // Long bidding in the first phase shows that the start prices were worse than thought, so its ε may grow.
    private double Phase(double epsilon, bool mayGrow, CancellationToken cancellation)
    {
        long bids = 0;
        for (int bidders = Release(epsilon); bidders > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            if (mayGrow && (bids += bidders) > 8L * market.Count && epsilon < LargestEpsilon)
            {
                (epsilon, bids) = (epsilon * Shrink, 0);
            }

            bidders = BidInCrowds(BidAlone(bidders, epsilon), epsilon);
        }

        return epsilon;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Release(double epsilon)
    {
        int bidders = 0;
        for (int point = 0; point < market.Count; point++)
        {
            if (!market.IsMatched(point))
            {
                queue[bidders++] = point;
            }
            else if (regrets[point] > epsilon)
            {
                market.Owners[market.Slots[point]] = Market.Nobody;
                queue[bidders++] = point;
            }
        }

        bidsMade.Span.Clear();
        return bidders;
    }

    // One round. Those outbid wait for the next, so that successive bids are independent and the processor can overlap them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BidAlone(int bidders, double epsilon)
    {
        double tolerance = StaleListTolerance * epsilon;
        int outbid = 0;
        for (int i = 0; i < bidders; i++)
        {
            if (i + Lookahead < bidders)
            {
                Prefetch(queue[i + Lookahead]);
            }

            int point = queue[i];
            if (++bidsMade[point] > Patience)
            {
                continue;
            }

            if (duplicates.Copies[point] >= Crowds.SmallestCrowd)
            {
                Summon(duplicates.Leaders[point]);
                continue;
            }

            var (slot, best, second) = shortlists.Prefer(point, tolerance);
            double margin = best - double.MaxNative(second, shortlists.Bounds[point] - tolerance), price = market.Prices[slot];
            int loser = market.Owners[slot];
            market.SetPrice(slot, price + double.MaxNative(margin, epsilon));
            (market.Owners[slot], market.Slots[point]) = (point, slot);
            regrets[point] = epsilon - margin - Market.Rounding(price, best);
            queue[outbid] = loser;
            outbid += loser == Market.Nobody ? 0 : 1;
        }

        return outbid;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Prefetch(int point)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(shortlists.SlotsOf(point));
            Sse.Prefetch0(shortlists.GainsOf(point));
            Sse.Prefetch0(shortlists.GainsOf(point) + (Shortlists.Length / 2));
            Sse.Prefetch0(shortlists.Bounds.First + point);
            Sse.Prefetch0(market.Point(point));
        }
    }

    private void Summon(int leader)
    {
        if (!isWaiting[leader])
        {
            isWaiting[leader] = true;
            waitingCrowds.Add(leader);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BidInCrowds(int outbid, double epsilon)
    {
        for (int i = 0; i < waitingCrowds.Count; i++)
        {
            isWaiting[waitingCrowds[i]] = false;
            outbid += crowds.Bid(waitingCrowds[i], epsilon, regrets.First, queue.First + outbid);
        }

        waitingCrowds.Clear();
        return outbid;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CountRegrets()
    {
        int count = 0;
        foreach (double regret in regrets.Span)
        {
            count += regret > 0 ? 1 : 0;
        }

        return count;
    }
}
