using System.Buffers.Binary;
using System.Text;

namespace OtGof.Randomness;

/// <summary>
/// Names a random stream by the seed and by what the stream is for, so that its numbers never depend on
/// the thread, the shard or the order of work. Changing any constant here changes every stored replicate.
/// </summary>
internal readonly record struct StreamKey(ulong High, ulong Low)
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    public static StreamKey FromSeed(long seed) => default(StreamKey).With(seed);

    /// <summary>A Feistel network, so that distinct numbers under one key give distinct keys.</summary>
    public StreamKey With(long number)
    {
        ulong high = High ^ (ulong)number, low = Low;
        for (ulong round = 1; round <= 4; round++)
        {
            (high, low) = (low ^ Mix(high + (round * Golden)), high);
        }

        return new StreamKey(high, low);
    }

    public StreamKey With(string label)
    {
        int length = Encoding.UTF8.GetByteCount(label);
        var padded = new byte[(length + 7) / 8 * 8];
        Encoding.UTF8.GetBytes(label, padded);

        // A negative length keeps labels apart from replicate numbers.
        var key = With(~length);
        for (int start = 0; start < padded.Length; start += 8)
        {
            key = key.With(BinaryPrimitives.ReadInt64LittleEndian(padded.AsSpan(start)));
        }

        return key;
    }

    public RandomStream Open() => new(Mix(High + Golden), Mix(Low + Golden), Mix(High - Golden), Mix(Low - Golden));

    // The output function of SplitMix64 (Steele, Lea and Flood, 2014).
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
