using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OtGof.Transport;

/// <summary>
/// The two greatest values in each lane, as a tournament finds them. Each bid waits for the one before, so delay counts for more
/// than width, and the narrowest vectors have the least.
/// </summary>
internal readonly struct TopTwo(Vector128<double> best, Vector128<double> second)
{
    public Vector128<double> Best => best;

    public Vector128<double> Second => second;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TopTwo Of(Vector128<double> left, Vector128<double> right) =>
        new(Vector128.MaxNative(left, right), Vector128.MinNative(left, right));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TopTwo With(TopTwo other) => new(
        Vector128.MaxNative(best, other.Best),
        Vector128.MaxNative(Vector128.MinNative(best, other.Best), Vector128.MaxNative(second, other.Second)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TopTwo AcrossLanes() =>
        With(new(Vector128.Shuffle(best, Vector128.Create(1L, 0)), Vector128.Shuffle(second, Vector128.Create(1L, 0))));
}
