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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Max(Vector512<float> values)
    {
        var half = Vector256.MaxNative(values.GetLower(), values.GetUpper());
        var quarter = Vector128.MaxNative(half.GetLower(), half.GetUpper());
        quarter = Vector128.MaxNative(quarter, Vector128.Shuffle(quarter, Vector128.Create(2, 3, 0, 1)));
        return Vector128.MaxNative(quarter, Vector128.Shuffle(quarter, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Max(Vector512<double> values)
    {
        var half = Vector256.MaxNative(values.GetLower(), values.GetUpper());
        var quarter = Vector128.MaxNative(half.GetLower(), half.GetUpper());
        return double.MaxNative(quarter.ToScalar(), quarter.GetElement(1));
    }

    /// <summary>The two greatest of sixteen values, by a tournament.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Best, double Second) TwoGreatest(Vector512<double> front, Vector512<double> back)
    {
        var best8 = Vector512.MaxNative(front, back);
        var second8 = Vector512.MinNative(front, back);
        var best4 = Vector256.MaxNative(best8.GetLower(), best8.GetUpper());
        var second4 = Vector256.MaxNative(
            Vector256.MinNative(best8.GetLower(), best8.GetUpper()), Vector256.MaxNative(second8.GetLower(), second8.GetUpper()));
        var best2 = Vector128.MaxNative(best4.GetLower(), best4.GetUpper());
        var second2 = Vector128.MaxNative(
            Vector128.MinNative(best4.GetLower(), best4.GetUpper()), Vector128.MaxNative(second4.GetLower(), second4.GetUpper()));
        double left = best2.ToScalar(), right = best2.GetElement(1), second = double.MaxNative(second2.ToScalar(), second2.GetElement(1));
        return (double.MaxNative(left, right), double.MaxNative(double.MinNative(left, right), second));
    }

    /// <summary>One bit for each lane in which the value exceeds the floor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Above(Vector512<double> values, Vector512<double> floors) =>
        Vector512.GreaterThan(values, floors).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Gather(double* source, uint* at) => Vector512.Create(
        source[at[0]], source[at[1]], source[at[2]], source[at[3]], source[at[4]], source[at[5]], source[at[6]], source[at[7]]);
}

/// <summary>The two greatest values that each lane has been offered, and where the greatest came from.</summary>
internal struct LaneLeaders<T>
{
    public Vector512<T> Best;
    public Vector512<T> RunnerUp;
    public Vector512<T> Origin;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneLeaders(T lowest, Vector512<T> origin)
    {
        Best = RunnerUp = Vector512.Create(lowest);
        Origin = origin;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(Vector512<T> values, Vector512<T> origin)
    {
        Origin = Vector512.ConditionalSelect(Vector512.GreaterThan(values, Best), origin, Origin);
        RunnerUp = Vector512.MaxNative(RunnerUp, Vector512.MinNative(Best, values));
        Best = Vector512.MaxNative(Best, values);
    }
}
