using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace OtGof.Statistics;

/// <summary>
/// exp(−rate · x) for many x ≥ 0, where a large test spends a third of its time. The runtime's Exp must mind every special case,
/// and takes twice as long. This is the usual reduction exp(t) = 2ᵏ exp(t − k ln 2), with Taylor's polynomial for the rest.
/// </summary>
internal static class ExponentialDecay
{
    // Nothing smaller has a normal double as its exponential.
    private const double MinExponent = -708;

    // Adding 1.5 · 2⁵² rounds to a whole number, and leaves it in the last bits.
    private const double Rounder = 3L << 51;

    // One double is enough: k times its error is less than the rounding error of t itself.
    private const double Ln2 = 0.6931471805599453;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Evaluate(ReadOnlySpan<double> x, double rate, Span<double> into)
    {
        var vectors = MemoryMarshal.Cast<double, Vector512<double>>(x);
        var results = MemoryMarshal.Cast<double, Vector512<double>>(into[..x.Length]);
        for (int i = 0; i < vectors.Length; i++)
        {
            results[i] = Exp(vectors[i] * -rate);
        }

        for (int i = vectors.Length * Vector512<double>.Count; i < x.Length; i++)
        {
            into[i] = Math.Exp(x[i] * -rate);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Exp(Vector512<double> t)
    {
        t = Vector512.MaxNative(t, Vector512.Create(MinExponent));
        var rounded = Horner(t, Vector512.Create(1 / Ln2), Rounder);
        var r = Vector512.MultiplyAddEstimate(rounded - Vector512.Create(Rounder), Vector512.Create(-Ln2), t);

        // The even and the odd terms do not wait for each other.
        var square = r * r;
        var even = Horner(Horner(Vector512.Create(1.0 / 479001600), square, 1.0 / 3628800), square, 1.0 / 40320);
        var odd = Horner(Horner(Vector512.Create(1.0 / 39916800), square, 1.0 / 362880), square, 1.0 / 5040);
        even = Horner(Horner(Horner(Horner(even, square, 1.0 / 720), square, 1.0 / 24), square, 1.0 / 2), square, 1);
        odd = Horner(Horner(Horner(odd, square, 1.0 / 120), square, 1.0 / 6), square, 1);
        return (Vector512.MultiplyAddEstimate(odd, r, even).AsInt64() + (rounded.AsInt64() << 52)).AsDouble();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Horner(Vector512<double> sum, Vector512<double> x, double coefficient) =>
        Vector512.MultiplyAddEstimate(sum, x, Vector512.Create(coefficient));
}
