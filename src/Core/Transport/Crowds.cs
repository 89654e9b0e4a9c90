using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OtGof.Transport;

/// <summary>
/// Lets many equal points bid as one (Bertsekas and Castañon, 1989). Alone, each would see no difference among the slots of
/// its group, and they would take these from one another by steps of ε.
/// </summary>
internal sealed unsafe class Crowds(Market market, Shortlists shortlists, Duplicates duplicates)
{
    /// <summary>Fewer equal points than this are served well enough by their shortlists.</summary>
    public const int SmallestCrowd = 8;

    private readonly double[] costs = new double[market.Count];
    private readonly int[] slots = new int[market.Count];

    // By leader: no slot outside the crowd is worth more than the ceiling, and the reach is how far below it a search looks.
    private readonly double[] ceilings = new double[market.Count];
    private readonly double[] reaches = new double[market.Count];

    /// <summary>Forgets the last solve.</summary>
    public void Reset() => reaches.AsSpan().Clear();

    /// <summary>
    /// Gives the best slots outside the crowd to its free members, and raises the price of all its slots until the next best
    /// is as good, and those just taken by at least ε. Returns how many points were outbid.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Bid(int leader, double epsilon, double* regrets, int* outbid)
    {
        int free = 0, losers = 0;
        for (int member = leader; member != Market.Nobody; member = duplicates.Next[member])
        {
            free += market.IsMatched(member) ? 0 : 1;
        }

        if (free == 0)
        {
            return 0;
        }

        bool takesAll = duplicates.Copies[leader] == market.Count;
        double nextBest = ceilings[leader] = FindBest(leader, takesAll ? free : free + 1, epsilon), worstTaken = double.MaxValue;
        for (int i = 0; i < free; i++)
        {
            worstTaken = double.MinNative(worstTaken, -costs[i]);
        }

        double level = takesAll ? nextBest : Math.Min(nextBest, worstTaken - epsilon);
        for (int member = leader, taken = 0; member != Market.Nobody; member = duplicates.Next[member])
        {
            if (!market.IsMatched(member))
            {
                int wanted = market.Slots[member] = slots[taken++];
                outbid[losers] = market.Owners[wanted];
                losers += market.Owners[wanted] == Market.Nobody ? 0 : 1;
                market.Owners[wanted] = member;
            }

            int slot = market.Slots[member];
            double gain = market.Gain(leader, slot), price = double.MaxNative(market.Prices[slot], gain - level);
            market.SetPrice(slot, price);
            regrets[member] = nextBest - (gain - price) - Market.Rounding(price, nextBest);
        }

        return losers;
    }

    // Puts the best slots outside the crowd first, and returns the value of the last of them.
    private double FindBest(int leader, int count, double epsilon)
    {
        if (reaches[leader] == 0)
        {
            (ceilings[leader], reaches[leader]) = (shortlists.Renew(leader, epsilon).Best, epsilon);
        }

        int found;
        while ((found = Collect(leader, ceilings[leader] - reaches[leader])) < count)
        {
            reaches[leader] *= 4;
        }

        if (found > 16 + (4 * count))
        {
            reaches[leader] = Math.Max(epsilon, reaches[leader] / 2);
        }

        return -OrderStatistics.Partition(costs.AsSpan(0, found), slots, count - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Collect(int leader, double floor)
    {
        int found = 0;
        foreach (int tile in shortlists.PrunedScan.TilesAbove(leader, floor))
        {
            for (int first = tile * TiledGrid.TileSize; first < (tile + 1) * TiledGrid.TileSize; first += Vector512<double>.Count)
            {
                var values = market.Values(market.Point(leader), first);
                for (ulong above = Lanes.Above(values, Vector512.Create(floor)); above != 0; above &= above - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(above), owner = market.Owners[first + lane];
                    if (first + lane < market.Count && (owner == Market.Nobody || duplicates.Leaders[owner] != leader))
                    {
                        (costs[found], slots[found]) = (-values[lane], first + lane);
                        found++;
                    }
                }
            }
        }

        return found;
    }
}
