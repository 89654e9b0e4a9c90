using System.Runtime.InteropServices;
using System.Text;
using OtGof.Randomness;

namespace OtGof.Scripting.Processes;

/// <summary>The hosts know these by their numbers.</summary>
internal enum Operation
{
    /// <summary>Runs the script, given its name, folder and text. Replies with the version, then each function's signature.</summary>
    Load,

    /// <summary>Calls a sampler with the fit in the slot, if any, and the given arguments. Replies with a shape and numbers.</summary>
    Draw,

    /// <summary>Calls an estimator on the data, and keeps its result in the slot. Replies with the parameters' names.</summary>
    Fit,

    /// <summary>Calls a test on the data. Replies with a statistic and a p-value.</summary>
    Test,

    /// <summary>Replies with the fit in the slot, as JSON.</summary>
    Describe,
}

/// <summary>One message to a host.</summary>
internal sealed record Request(Operation Operation, ScriptArguments Arguments, StreamKey Seed = default)
{
    public int Rows { get; init; }

    public int Dimension { get; init; }

    public Sample? Data { get; init; }

    /// <summary>Where the host keeps a fit, counted from 1.</summary>
    public int Slot { get; init; }

    /// <summary>
    /// Eight 32-bit integers, the seed's words, the arguments' numbers, the data row by row, and the texts in UTF-8, each ended
    /// by a zero.
    /// </summary>
    public void WriteTo(Stream pipe, int seedWords, bool asksForMark)
    {
        var given = CollectionsMarshal.AsSpan(Arguments.Numbers);
        var data = Data is null ? [] : Data.Values;
        byte[] texts = Encoding.UTF8.GetBytes(string.Concat(Arguments.Texts.Select(text => $"{text}\0")));
        pipe.Write(MemoryMarshal.AsBytes<int>(
        [
            (int)Operation, Slot, Data?.Rows ?? Rows, Data?.Dimension ?? Dimension, asksForMark ? 1 : 0,
            seedWords, given.Length + data.Length, texts.Length,
        ]));

        Span<ulong> seed = stackalloc ulong[seedWords / 2];
        var random = Seed.Open();
        foreach (ref ulong words in seed)
        {
            words = random.NextBits();
        }

        pipe.Write(MemoryMarshal.AsBytes(seed));
        pipe.Write(MemoryMarshal.AsBytes(given));
        pipe.Write(MemoryMarshal.AsBytes(data));
        pipe.Write(texts);
        pipe.Flush();
    }
}
