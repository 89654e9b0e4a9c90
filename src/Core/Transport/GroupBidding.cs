using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OtGof.Transport;

/// <summary>
/// Lets many equal points bid as one (Bertsekas and Castañon, "The auction algorithm for the transportation problem", 1989, whose
/// "similar persons" they are). Alone, each would see no difference among the slots of its group, and they would
/// take these from one another by steps of ε.
/// </summary>
internal sealed unsafe class GroupBidding(Market market, Shortlists shortlists, Duplicates duplicates)
{
    /// <summary>Fewer equal points than this are served well enough by their shortlists.</summary>
    public const int MinGroupSize = 8;

    private readonly double[] costs = new double[market.Count];
    private readonly int[] slots = new int[market.Count];

    // By a group's representative: no slot outside the group is worth more than the ceiling, and the reach is how far below it
    // a search looks.
    private readonly double[] ceilings = new double[market.Count];
    private readonly double[] reaches = new double[market.Count];

    /// <summary>Forgets the last solve.</summary>
    public void Reset() => reaches.AsSpan().Clear();

    /// <summary>
    /// Gives the best slots outside the group to its free members, and raises the price of all its slots until the next best
    /// is as good, and those just taken by at least ε. Returns how many points were outbid.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Bid(int group, double epsilon, double* violations, int* outbid)
    {
        int free = 0, losers = 0;
        for (int member = group; member != Market.Unassigned; member = duplicates.Next[member])
        {
            free += market.IsMatched(member) ? 0 : 1;
        }

        if (free == 0)
        {
            return 0;
        }

        bool takesAll = duplicates.GroupSizes[group] == market.Count;
        double nextBest = ceilings[group] = FindBest(group, takesAll ? free : free + 1, epsilon), worstTaken = double.MaxValue;
        for (int i = 0; i < free; i++)
        {
            worstTaken = double.MinNative(worstTaken, -costs[i]);
        }

        double level = takesAll ? nextBest : Math.Min(nextBest, worstTaken - epsilon);
        for (int member = group, taken = 0; member != Market.Unassigned; member = duplicates.Next[member])
        {
            if (!market.IsMatched(member))
            {
                int wanted = market.Slots[member] = slots[taken++];
                outbid[losers] = market.Owners[wanted];
                losers += market.Owners[wanted] == Market.Unassigned ? 0 : 1;
                market.Owners[wanted] = member;
            }

            int slot = market.Slots[member];
            double gain = market.Gain(group, slot), price = double.MaxNative(market.Prices[slot], gain - level);
            market.SetPrice(slot, price);
            violations[member] = nextBest - (gain - price) - Market.Rounding(price, nextBest);
        }

        return losers;
    }

    // Puts the best slots outside the group first, and returns the value of the last of them.
    private double FindBest(int group, int count, double epsilon)
    {
        if (reaches[group] == 0)
        {
            ceilings[group] = shortlists.Renew(group, epsilon).Best;
            reaches[group] = epsilon;
        }

        int found;
        while ((found = Collect(group, ceilings[group] - reaches[group])) < count)
        {
            reaches[group] *= 4;
        }

        if (found > 16 + (4 * count))
        {
            reaches[group] = Math.Max(epsilon, reaches[group] / 2);
        }

        return -OrderStatistics.Partition(costs.AsSpan(0, found), slots, count - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Collect(int group, double floor)
    {
        int found = 0;
        foreach (int tile in shortlists.TilesAbove(group, floor))
        {
            for (int first = tile * TiledGrid.TileSize; first < (tile + 1) * TiledGrid.TileSize; first += Vector512<double>.Count)
            {
                var values = market.Values(market.Point(group), first);
                for (ulong above = Lanes.Above(values, Vector512.Create(floor)); above != 0; above &= above - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(above), owner = market.Owners[first + lane];
                    if (first + lane < market.Count && (owner == Market.Unassigned || duplicates.Representatives[owner] != group))
                    {
                        costs[found] = -values[lane];
                        slots[found++] = first + lane;
                    }
                }
            }
        }

        return found;
    }
}
