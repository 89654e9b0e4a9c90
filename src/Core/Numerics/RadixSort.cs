using System.Buffers;

namespace OtGof.Numerics;

/// <summary>Sorts doubles in linear time, several times faster than by comparisons from a few hundred values on.</summary>
internal static class RadixSort
{
    private const int DigitBits = 8, Digits = 4, Radix = 1 << DigitBits, ShortestWorthIt = 48;

    /// <summary>Sorts <paramref name="values"/>, and writes into <paramref name="order"/> where each stood before.</summary>
    public static void Sort(Span<double> values, Span<int> order)
    {
        int count = values.Length;
        if (count < ShortestWorthIt)
        {
            for (int i = 0; i < count; i++)
            {
                order[i] = i;
            }

            values.Sort(order);
            return;
        }

        ulong[] room = ArrayPool<ulong>.Shared.Rent(2 * count);
        var entries = SortInSinglePrecision(values, room.AsSpan(0, count), room.AsSpan(count, count));
        using var unsorted = new RentedBuffer(count);
        values.CopyTo(unsorted.Span);
        Gather(entries, unsorted.Span, values, order);
        ArrayPool<ulong>.Shared.Return(room);
    }

    // An entry holds a key above the value's position. Taking off an offset and rounding keep the order, though not strictly.
    private static Span<ulong> SortInSinglePrecision(ReadOnlySpan<double> values, Span<ulong> entries, Span<ulong> spare)
    {
        Span<int> counts = stackalloc int[Digits * Radix];
        double offset = double.IsFinite(values[0]) ? values[0] : 0;
        for (int i = 0; i < values.Length; i++)
        {
            int bits = BitConverter.SingleToInt32Bits((float)(values[i] - offset));
            uint key = (uint)(bits ^ ((bits >> 31) | int.MinValue));
            entries[i] = ((ulong)key << 32) | (uint)i;
            counts[(byte)key]++;
            counts[Radix + (byte)(key >> DigitBits)]++;
            counts[(2 * Radix) + (byte)(key >> (2 * DigitBits))]++;
            counts[(3 * Radix) + (byte)(key >> (3 * DigitBits))]++;
        }

        for (int digit = 0; digit < Digits; digit++)
        {
            Distribute(entries, spare, counts.Slice(digit * Radix, Radix), 32 + (digit * DigitBits));
            var sorted = spare;
            spare = entries;
            entries = sorted;
        }

        return entries;
    }

    private static void Distribute(ReadOnlySpan<ulong> entries, Span<ulong> into, Span<int> counts, int shift)
    {
        int start = 0;
        foreach (ref int count in counts)
        {
            int size = count;
            count = start;
            start += size;
        }

        foreach (ulong entry in entries)
        {
            into[counts[(byte)(entry >> shift)]++] = entry;
        }
    }

    // Values that share a key are put in order by comparisons, unless they are all equal.
    private static void Gather(ReadOnlySpan<ulong> entries, ReadOnlySpan<double> unsorted, Span<double> values, Span<int> order)
    {
        int start = 0;
        bool isSorted = true;
        for (int i = 0; i < entries.Length; i++)
        {
            order[i] = (int)entries[i];
            values[i] = unsorted[order[i]];
            isSorted &= i == start || values[i - 1] <= values[i];
            if (i + 1 == entries.Length || (entries[i + 1] ^ entries[i]) >> 32 != 0)
            {
                if (!isSorted)
                {
                    values[start..(i + 1)].Sort(order[start..(i + 1)]);
                }

                start = i + 1;
                isSorted = true;
            }
        }
    }
}
