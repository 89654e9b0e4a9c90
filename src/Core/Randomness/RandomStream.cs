using System.Numerics;

namespace OtGof.Randomness;

/// <summary>
/// Random numbers that are the same in every release: xoshiro256++ (Blackman and Vigna, 2021).
/// A model must take all of its randomness from the stream it is handed. Not thread-safe.
/// </summary>
public sealed class RandomStream
{
    private ulong s0, s1, s2, s3;
    private double? spareNormal;

    internal RandomStream(ulong s0, ulong s1, ulong s2, ulong s3) => (this.s0, this.s1, this.s2, this.s3) = (s0, s1, s2, s3);

    /// <summary>Opens the stream that belongs to a seed.</summary>
    public static RandomStream FromSeed(long seed) => StreamKey.FromSeed(seed).Open();

    /// <summary>Uniform on the open interval (0, 1).</summary>
    public double NextUniform() => ((long)(NextBits() >> 12) + 0.5) * (1.0 / (1L << 52));

    /// <summary>Uniform on 0 … count − 1, with a bias below 2⁻³².</summary>
    public int NextIndex(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    /// <summary>Standard normal, by Marsaglia's polar method.</summary>
    public double NextNormal()
    {
        if (spareNormal is { } spare)
        {
            spareNormal = null;
            return spare;
        }

        double x, y, squaredRadius;
        do
        {
            x = (2 * NextUniform()) - 1;
            y = (2 * NextUniform()) - 1;
            squaredRadius = (x * x) + (y * y);
        }
        while (squaredRadius >= 1);

        double factor = Math.Sqrt(-2 * Math.Log(squaredRadius) / squaredRadius);
        spareNormal = y * factor;
        return x * factor;
    }

    /// <summary>Gamma with rate 1, by the method of Marsaglia and Tsang (2000).</summary>
    public double NextGamma(double shape)
    {
        if (!(shape > 0 && double.IsFinite(shape)))
        {
            throw new ArgumentOutOfRangeException(nameof(shape), shape, "The shape must be positive and finite.");
        }

        if (shape < 1)
        {
            return NextGamma(shape + 1) * Math.Pow(NextUniform(), 1 / shape);
        }

        double centre = shape - (1.0 / 3), step = 1 / Math.Sqrt(9 * centre);
        while (true)
        {
            double normal = NextNormal(), root = 1 + (step * normal), cube = root * root * root;
            if (root > 0 && Math.Log(NextUniform()) < (normal * normal / 2) + (centre * (1 - cube + Math.Log(cube))))
            {
                return centre * cube;
            }
        }
    }

    /// <summary>Moves a uniformly random choice of <paramref name="count"/> items to the front, in random order.</summary>
    internal void ShuffleFront(Span<int> items, int count)
    {
        for (int i = 0; i < count; i++)
        {
            int j = i + NextIndex(items.Length - i);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    internal ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(s0 + s3, 23) + s0, shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }
}
