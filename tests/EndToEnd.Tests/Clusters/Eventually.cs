using System.Diagnostics;

namespace OtGof.EndToEnd.Tests.Clusters;

/// <summary>Waits for a condition, with a deadline that only a real failure reaches.</summary>
internal static class Eventually
{
    private static readonly TimeSpan Deadline = TimeSpan.FromMinutes(4);

    /// <summary>An <see cref="IOException"/>, as from a server that is away, counts as "not yet".</summary>
    public static async Task HoldsAsync(Func<Task<bool>> condition, Func<string> explain)
    {
        string trouble = "";
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < Deadline; await Task.Delay(200))
        {
            try
            {
                if (await condition())
                {
                    return;
                }
            }
            catch (IOException error)
            {
                trouble = error.Message;
            }
        }

        throw new TimeoutException($"Waited in vain for {explain()}\n{trouble}");
    }

    public static Task LogsAsync(OtGofProcess process, string text) => HoldsAsync(
        () => Task.FromResult(process.Error.Contains(text, StringComparison.Ordinal)), () => $"\"{text}\" in:\n{process.Error}");
}
