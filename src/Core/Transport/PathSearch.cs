using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OtGof.Transport;

/// <summary>
/// Dijkstra's search from a free point to the nearest free slot. A step from a point to a slot is as long as the value that the point
/// would give up. A point's bound stands in for all slots outside its shortlist, which are looked at only if the search gets that far.
/// </summary>
internal sealed unsafe class PathSearch(Market market, Shortlists shortlists, Duplicates duplicates)
{
    private const double Unreached = double.PositiveInfinity;
    private const double Settled = double.NegativeInfinity;

    // An entry j ≥ 0 is a slot; an entry ~i stands for the slots that point i has not looked at.
    private readonly PriorityQueue<int, double> frontier = new(market.Count);
    private readonly AlignedArray<double> distances = NoneReached(market.Grid.PaddedCount);
    private readonly int[] predecessors = new int[market.Count];
    private readonly List<int> reached = new(market.Count);
    private readonly List<(int Slot, double Distance)> settled = new(market.Count);
    private readonly Visit[] visitOfGroup = new Visit[market.Count];
    private long searches;
    private int nearestFree;
    private double shortest;

    /// <summary>Matches a free point, and returns the length of the path that it took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Augment(int root)
    {
        searches++;
        shortest = Unreached;
        Enter(root, 0, shortlists.BestTwo(duplicates.Representatives[root], 0).Best);
        while (frontier.TryDequeue(out int next, out double distance) && distance < shortest)
        {
            if (next < 0)
            {
                LookFurther(~next, distance);
            }
            else if (distances[next] != Settled)
            {
                settled.Add((next, distance));
                distances[next] = Settled;
                Enter(market.Owners[next], distance, market.Value(market.Owners[next], next));
            }
        }

        RaisePrices();
        for (int slot = nearestFree, point = Market.Unassigned; point != root;)
        {
            point = market.Owners[slot] = predecessors[slot];
            (market.Slots[point], slot) = (slot, market.Slots[point]);
        }

        Clear();
        return shortest;
    }

    private static AlignedArray<double> NoneReached(int count)
    {
        var distances = new AlignedArray<double>(count);
        distances.Span.Fill(Unreached);
        return distances;
    }

    // Of several equal points only the first need be entered: the others lead to the same slots, and no sooner.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enter(int point, double distance, double ownValue)
    {
        ref var visit = ref visitOfGroup[duplicates.Representatives[point]];
        if (visit.Search != searches)
        {
            visit = new Visit(searches, distance, ownValue, ListRenewed: false);
            FollowShortlist(point, visit);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowShortlist(int point, in Visit visit)
    {
        int group = duplicates.Representatives[point];
        for (int place = 0; place < Shortlists.Length; place += Vector512<double>.Count)
        {
            uint* slots = shortlists.SlotsOf(group) + place;
            var values = Vector512.Load(shortlists.GainsOf(group) + place) - Lanes.Gather(market.Prices.First, slots);
            var lengths = visit.LengthsTo(values);
            var known = Vector512.MinNative(Lanes.Gather(distances.First, slots), Vector512.Create(shortest));
            for (ulong shorter = Lanes.Above(known, lengths); shorter != 0; shorter &= shorter - 1)
            {
                int lane = BitOperations.TrailingZeroCount(shorter);
                Reach((int)slots[lane], lengths[lane], point);
            }
        }

        Postpone(point, visit.Distance + double.MaxNative(visit.OwnValue - shortlists.Bounds[group], 0));
    }

    // A stale list is the usual cause, so the first look renews it. Each later one takes in all slots up to a horizon that recedes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LookFurther(int point, double distance)
    {
        ref var visit = ref visitOfGroup[duplicates.Representatives[point]];
        if (!visit.ListRenewed)
        {
            visit.ListRenewed = true;
            shortlists.Renew(duplicates.Representatives[point], 0);
            FollowShortlist(point, visit);
            return;
        }

        double leastStep = (0.01 / market.Count) + Market.Rounding(visit.OwnValue, distance);
        double horizon = Math.Min(shortest, distance + Math.Max(leastStep, 2 * (distance - visit.Distance)));
        double floor = visit.OwnValue - (horizon - visit.Distance) - Market.Rounding(visit.OwnValue, horizon);
        foreach (int tile in shortlists.TilesAbove(point, floor))
        {
            for (int first = tile * TiledGrid.TileSize; first < (tile + 1) * TiledGrid.TileSize; first += Vector512<double>.Count)
            {
                var lengths = visit.LengthsTo(market.Values(market.Point(point), first));
                var known = Vector512.MinNative(Vector512.Load(distances.First + first), Vector512.Create(horizon));
                for (ulong shorter = Lanes.Above(known, lengths); shorter != 0; shorter &= shorter - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(shorter);
                    Reach(first + lane, lengths[lane], point);
                }
            }
        }

        Postpone(point, horizon);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Postpone(int point, double distance)
    {
        if (distance < shortest)
        {
            frontier.Enqueue(~point, distance);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reach(int slot, double distance, int from)
    {
        if (distance >= shortest || slot >= market.Count)
        {
            return;
        }

        if (distances[slot] == Unreached)
        {
            reached.Add(slot);
        }

        distances[slot] = distance;
        predecessors[slot] = from;
        if (market.Owners[slot] == Market.Unassigned)
        {
            nearestFree = slot;
            shortest = distance;
        }
        else
        {
            frontier.Enqueue(slot, distance);
        }
    }

    // Makes every step of the path free of loss, and no other step a gain.
    private void RaisePrices()
    {
        foreach (var (slot, distance) in settled)
        {
            market.SetPrice(slot, market.Prices[slot] + Math.Max(shortest - distance, 0));
        }
    }

    private void Clear()
    {
        foreach (int slot in reached)
        {
            distances[slot] = Unreached;
        }

        reached.Clear();
        settled.Clear();
        frontier.Clear();
    }

    private record struct Visit(long Search, double Distance, double OwnValue, bool ListRenewed)
    {
        // A far outlier's rounding error dwarfs all other lengths, so no step may be negative or swallow the distance so far.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Vector512<double> LengthsTo(Vector512<double> values) =>
            Vector512.Create(Distance) + Vector512.MaxNative(Vector512.Create(OwnValue) - values, Vector512<double>.Zero);
    }
}
