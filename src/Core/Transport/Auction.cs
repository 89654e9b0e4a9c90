using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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

    // The violation of a point that a phase leaves without a slot.
    private const double Unmatched = double.PositiveInfinity;

    // All prices drift upward, so a list that has fallen a few ε below its bound is usually still right.
    private const double StaleListTolerance = 3;

    // Far outliers would fight for ever by steps of ε. After this many bids in a phase, a point is left to the exact finish.
    private const int MaxBidsPerPhase = 200;

    // A market of more points does not fit the cache, so a bidder's data is sent for some bids early.
    private const int MaxCached = 2000;
    private const int Lookahead = 6;

    private readonly GroupBidding groups = new(market, shortlists, duplicates);
    private readonly AlignedArray<int> queue = new((2 * market.Count) + 4);
    private readonly AlignedArray<double> violations = new(market.Grid.PaddedCount);

    // A member of a group is allowed none, because it never bids singly.
    private readonly AlignedArray<int> bidsAllowed = new(market.Count);
    private readonly AlignedArray<int> bidsLeft = new(market.Count);
    private readonly List<int> waitingGroups = new(market.Count / GroupBidding.MinGroupSize);
    private readonly bool[] isWaiting = new bool[market.Count];

    /// <summary>
    /// Runs phases from the given ε down, until only so many points have violations, and returns the last ε. A phase leaves
    /// <paramref name="stragglersPerEpsilon"/> · ε bidders to the next.
    /// </summary>
    public double Run(double epsilon, int maxViolations, double stragglersPerEpsilon, CancellationToken cancellation)
    {
        Reset();
        epsilon = Phase(epsilon, stragglersPerEpsilon, mayGrow: true, cancellation);

        // No smaller ε helps the points that were given up.
        while (epsilon >= MinEpsilon && ListViolators(0) - ListViolators(double.MaxValue) > maxViolations)
        {
            epsilon = Phase(epsilon / ScalingFactor, stragglersPerEpsilon, mayGrow: false, cancellation);
        }

        return epsilon;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reset()
    {
        groups.Reset();
        for (int point = 0; point < market.Count; point++)
        {
            violations[point] = Unmatched;
            bidsAllowed[point] = IsInGroup(point) ? 0 : MaxBidsPerPhase;
        }
    }

    // Long bidding in the first phase shows that the start prices were worse than thought, so its ε may grow.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Phase(double epsilon, double stragglersPerEpsilon, bool mayGrow, CancellationToken cancellation)
    {
        long bids = 0;
        int stragglers = (int)Math.Min(stragglersPerEpsilon * epsilon, market.Count / 32);
        int bidders = Release(epsilon);
        while (bidders > stragglers)
        {
            cancellation.ThrowIfCancellationRequested();
            if (mayGrow && (bids += bidders) > 8L * market.Count && epsilon < MaxEpsilon)
            {
                epsilon *= ScalingFactor;
                bids = 0;
            }

            bidders = BidInGroups(BidSingly(bidders, epsilon), epsilon);
        }

        foreach (int point in queue.Span[..bidders])
        {
            violations[point] = Unmatched;
        }

        return epsilon;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Release(double epsilon)
    {
        bidsAllowed.Span.CopyTo(bidsLeft.Span);
        int bidders = ListViolators(epsilon);
        int* owners = market.Owners.First, slots = market.Slots.First;
        foreach (int point in queue.Span[..bidders])
        {
            // Without a branch, which would be mispredicted: a slot that has passed to another point stays with it.
            int owner = owners[slots[point]];
            owners[slots[point]] = owner | -(owner == point ? 1 : 0);
        }

        return bidders;
    }

    // Puts the points that overpaid by more than the tolerance, or have no slot, into the queue.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListViolators(double tolerance)
    {
        int count = 0;
        for (int first = 0; first < market.Count; first += TiledGrid.TileSize)
        {
            ulong above = 0;
            for (int at = 0; at < TiledGrid.TileSize; at += Vector512<double>.Count)
            {
                above |= Lanes.Above(Vector512.Load(violations.First + first + at), Vector512.Create(tolerance)) << at;
            }

            count += Lanes.WriteSetBits(above, first, queue.First + count);
        }

        return count;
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
                violations[point] = Unmatched;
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
}
