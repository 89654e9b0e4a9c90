using CsCheck;

namespace OtGof.Tests;

internal static class SeededCases
{
    /// <summary>The same cases in every run. CsCheck's seed fixes its first iteration only, so that one draws all.</summary>
    public static void ForAll<T>(this Gen<T> generator, int count, Action<T> check) =>
        generator.Array[count].Sample(cases => Assert.All(cases, check), seed: "0000000000a1", iter: 1);
}
