using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OtGof.Transport;

/// <summary>
/// Operations across the lanes of a vector. The solver is written once, for 512 bits; the runtime splits these vectors
/// into whatever the processor has. No multiplication is fused with an addition, so every machine takes the same
/// steps and breaks ties alike. No lane may be NaN.
/// </summary>
internal static unsafe class Lanes
{
    /// <summary>
    /// The most that single precision can lose in a sum over the axes whose terms' sizes add up to <paramref name="size"/>.
    /// Errors in double precision are left to <see cref="Market.Rounding"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double RoundingError<T>(int dimension, double size) =>
        typeof(T) == typeof(float) ? ((dimension + 5) * size * (1.0 / (1 << 24))) + 1e-30 : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Max<T>(Vector512<T> values)
    {
        var half = Vector256.MaxNative(values.GetLower(), values.GetUpper());
        var quarter = Vector128.MaxNative(half.GetLower(), half.GetUpper());
        quarter = Vector128.MaxNative(quarter, Vector128.Shuffle(quarter.AsInt32(), Vector128.Create(2, 3, 0, 1)).As<int, T>());
        if (typeof(T) == typeof(float))
        {
            quarter = Vector128.MaxNative(quarter, Vector128.Shuffle(quarter.AsInt32(), Vector128.Create(1, 0, 3, 2)).As<int, T>());
        }

        return quarter.ToScalar();
    }

    /// <summary>In each lane, <paramref name="then"/> if left exceeds right, and else <paramref name="otherwise"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> IfGreater<T>(Vector512<T> left, Vector512<T> right, Vector512<T> then, Vector512<T> otherwise)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            return Vector512.ConditionalSelect(Vector512.GreaterThan(left, right), then, otherwise);
        }

        // The runtime's own split forgets that the mask comes from a comparison, and spends five instructions in place of one.
        return Vector512.Create(
            Vector256.ConditionalSelect(Vector256.GreaterThan(left.GetLower(), right.GetLower()), then.GetLower(), otherwise.GetLower()),
            Vector256.ConditionalSelect(Vector256.GreaterThan(left.GetUpper(), right.GetUpper()), then.GetUpper(), otherwise.GetUpper()));
    }

    /// <summary>One bit for each lane in which the value exceeds the floor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Above<T>(Vector512<T> values, Vector512<T> floors) =>
        Vector512.GreaterThan(values, floors).ExtractMostSignificantBits();

    /// <summary>
    /// Writes the positions of the set bits, each plus the offset, and returns their number. Up to three more values are
    /// written, because a loop that ends at the last bit would be mispredicted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int WriteSetBits(ulong bits, int offset, int* into)
    {
        int count = BitOperations.PopCount(bits);
        do
        {
            into[0] = offset + BitOperations.TrailingZeroCount(bits);
            into[1] = offset + BitOperations.TrailingZeroCount(bits &= bits - 1);
            into[2] = offset + BitOperations.TrailingZeroCount(bits &= bits - 1);
            into[3] = offset + BitOperations.TrailingZeroCount(bits &= bits - 1);
            into += 4;
        }
        while ((bits &= bits - 1) != 0);

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Gather(double* source, uint* at) => Vector512.Create(
        source[at[0]], source[at[1]], source[at[2]], source[at[3]], source[at[4]], source[at[5]], source[at[6]], source[at[7]]);
}
