using System.Runtime.InteropServices;
using System.Text;

namespace OtGof.Scripting.Processes;

/// <summary>A host's answer.</summary>
/// <param name="Failed">
/// If so, the texts are an error's message, line and traceback, or else one text that completes a sentence about the function.
/// </param>
/// <param name="Warnings">Each warning's message, and its line in the script or nothing.</param>
/// <param name="Shape">The lengths of the array that a sampler returned.</param>
/// <param name="Numbers">Its values row by row, or a test's.</param>
/// <param name="Texts">See <see cref="Operation"/>.</param>
internal sealed record Reply(bool Failed, (string Message, string Line)[] Warnings, int[] Shape, double[] Numbers, string[] Texts)
{
    /// <summary>Five 32-bit integers, the shape, the numbers, and the texts as in a request, with the warnings' first.</summary>
    /// <exception cref="IOException">The host has ended.</exception>
    public static Reply ReadFrom(Stream pipe)
    {
        int[] head = Read<int>(pipe, 5);
        int warningTexts = head[1];
        int[] shape = Read<int>(pipe, head[2]);
        double[] numbers = Read<double>(pipe, head[3]);
        string[] texts = Encoding.UTF8.GetString(Read<byte>(pipe, head[4])).Split('\0');
        (string, string)[] warnings = [.. texts.Take(warningTexts).Chunk(2).Select(pair => (pair[0], pair[1]))];
        return new Reply(head[0] != 0, warnings, shape, numbers, texts[warningTexts..^1]);
    }

    private static T[] Read<T>(Stream pipe, int count) where T : struct
    {
        var values = new T[count];
        pipe.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }
}
