using System.Numerics;
using System.Runtime.CompilerServices;

namespace OtGof.Transport;

/// <summary>Groups equal points, which want the same slots and so can share one search.</summary>
internal sealed unsafe class Duplicates(Market market)
{
    private readonly AlignedArray<int> table = new((int)BitOperations.RoundUpToPowerOf2((uint)market.Count * 4));

    /// <summary>For each point, the first one that equals it.</summary>
    public AlignedArray<int> Representatives { get; } = new(market.Count);

    /// <summary>Links each group from its representative on, and ends in <see cref="Market.Unassigned"/>.</summary>
    public AlignedArray<int> Next { get; } = new(market.Count);

    /// <summary>For each point, how many points equal it, itself included.</summary>
    public AlignedArray<int> GroupSizes { get; } = new(market.Count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find()
    {
        table.Span.Fill(Market.Unassigned);
        Next.Span.Fill(Market.Unassigned);
        GroupSizes.Span.Clear();
        int mask = table.Span.Length - 1;
        for (int point = 0; point < market.Count; point++)
        {
            int at = Hash(point) & mask;
            while (table[at] != Market.Unassigned && !AreEqual(point, table[at]))
            {
                at = (at + 1) & mask;
            }

            if (table[at] == Market.Unassigned)
            {
                table[at] = point;
            }
            else
            {
                (Next[point], Next[table[at]]) = (Next[table[at]], point);
            }

            GroupSizes[Representatives[point] = table[at]]++;
        }

        for (int point = 0; point < market.Count; point++)
        {
            GroupSizes[point] = GroupSizes[Representatives[point]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Hash(int point)
    {
        ulong hash = 0;
        for (int axis = 0; axis < market.Dimension; axis++)
        {
            ulong bits = hash ^ BitConverter.DoubleToUInt64Bits(market.Point(point)[axis]);
            hash = (bits ^ (bits >> 32)) * 0x9E3779B97F4A7C15;
        }

        return (int)(hash >> 33);
    }

    private bool AreEqual(int first, int second) =>
        new Span<long>(market.Point(first), market.Dimension).SequenceEqual(new Span<long>(market.Point(second), market.Dimension));
}
