using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace OtGof.Transport;

/// <summary>
/// Finds nearly optimal prices by the auction algorithm with ε-scaling (Bertsekas, "The auction algorithm: a distributed relaxation
/// method for the assignment problem", 1988). A free point takes its best slot and raises the price until its second choice is as
/// good, but by at least ε. What it overpays in this way is its violation of complementary slackness, and it bids again once ε is
/// smaller than that. The auction only saves time: <see cref="AugmentingPaths"/> reaches the optimum from any prices.
/// </summary>
internal sealed unsafe class Auction(Market market, Shortlists shortlists, Duplicates duplicates)
{
    private const double ScalingFactor = 4;
    private const double MaxEpsilon = 0.1;
    private const double MinEpsilon = 1e-15;

    // All prices drift upward, so a list that has fallen a few ε below its bound is usually still right.
    private const double StaleListTolerance = 2;

    // Far outliers would fight for ever by steps of ε. After this many bids in a phase, a point is left to the exact finish.
    private const int MaxBidsPerPhase = 200;

    // A market of more points does not fit the cache, so a bidder's data is sent for some bids early.
    private const int MaxCached = 2000;
    private const int Lookahead = 6;

    private readonly GroupBidding groups = new(market, shortlists, duplicates);
    private readonly AlignedArray<int> queue = new((2 * market.Count) + 1);
    private readonly AlignedArray<double> violations = new(market.Count);

    // Counts down in each phase. A member of a group starts at zero, because it never bids singly.
    private readonly AlignedArray<int> bidsLeft = new(market.Count);
    private readonly List<int> waitingGroups = new(market.Count / GroupBidding.MinGroupSize);
    private readonly bool[] isWaiting = new bool[market.Count];

    /// <summary>Runs phases from the given ε down, until only so many points have violations. Returns the last ε.</summary>
    public double Run(double epsilon, int maxViolations, CancellationToken cancellation)
    {
        groups.Reset();
        violations.Span.Clear();
        epsilon = Phase(epsilon, mayGrow: true, cancellation);
        while (epsilon >= MinEpsilon && CountViolations() > maxViolations)
        {
            epsilon = Phase(epsilon / ScalingFactor, mayGrow: false, cancellation);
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
            if (mayGrow && (bids += bidders) > 8L * market.Count && epsilon < MaxEpsilon)
            {
                epsilon *= ScalingFactor;
                bids = 0;
            }

            bidders = BidInGroups(BidSingly(bidders, epsilon), epsilon);
        }

        return epsilon;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Release(double epsilon)
    {
        int bidders = 0;
        for (int point = 0; point < market.Count; point++)
        {
            // Without branches, which would be mispredicted: a violator's slot loses its owner, and any other keeps it.
            int slot = market.Slots[point], owner = market.Owners[slot];
            int violates = owner == point & violations[point] > epsilon ? 1 : 0;
            market.Owners[slot] = owner | -violates;
            queue[bidders] = point;
            bidders += violates + (owner != point ? 1 : 0);
            bidsLeft[point] = (IsInGroup(point) ? 0 : 1) * MaxBidsPerPhase;
        }

        return bidders;
    }

    // One round. Those outbid wait for the next, so that successive bids are independent and the processor can overlap them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BidSingly(int bidders, double epsilon)
    {
        double tolerance = StaleListTolerance * epsilon;
        double* prices = market.Prices.First, bounds = shortlists.Bounds.First;
        int* waiting = queue.First, bidsLeftTo = bidsLeft.First;
        int outbid = 0, prefetched = market.Count > MaxCached ? bidders - Lookahead : 0;
        for (int i = 0; i < bidders; i++)
        {
            if (i < prefetched)
            {
                Prefetch(waiting[i + Lookahead]);
            }

            int point = waiting[i];
            if (--bidsLeftTo[point] < 0)
            {
                EnqueueIfInGroup(point);
                continue;
            }

            var (slot, best, second) = shortlists.BestTwo(point, tolerance);
            double margin = best - double.MaxNative(second, bounds[point] - tolerance), price = prices[slot];
            int loser = market.Owners[slot];
            waiting[outbid] = loser;
            outbid += loser == Market.Unassigned ? 0 : 1;
            market.SetPrice(slot, price + double.MaxNative(margin, epsilon));
            market.Owners[slot] = point;
            market.Slots[point] = slot;
            violations[point] = epsilon - margin - Market.Rounding(price, best);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsInGroup(int point) => duplicates.GroupSizes[point] >= GroupBidding.MinGroupSize;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EnqueueIfInGroup(int point)
    {
        int group = duplicates.Representatives[point];
        if (IsInGroup(point) && bidsLeft[point] >= -MaxBidsPerPhase && !isWaiting[group])
        {
            isWaiting[group] = true;
            waitingGroups.Add(group);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BidInGroups(int outbid, double epsilon)
    {
        for (int i = 0; i < waitingGroups.Count; i++)
        {
            isWaiting[waitingGroups[i]] = false;
            outbid += groups.Bid(waitingGroups[i], epsilon, violations.First, queue.First + outbid);
        }

        waitingGroups.Clear();
        return outbid;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CountViolations()
    {
        int count = 0;
        foreach (double violation in violations.Span)
        {
            count += violation > 0 ? 1 : 0;
        }

        return count;
    }
}
