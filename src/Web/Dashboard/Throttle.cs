using System.Diagnostics;
using OtGof.Reports.Text;

namespace OtGof.Web.Dashboard;

/// <summary>
/// Keeps rendered fragments, and renders each again only as often as its measured cost allows.
/// However many browsers watch a fragment, it takes about 1 % of the time that the workers have.
/// </summary>
internal sealed class Throttle(TimeProvider clock)
{
    private const double ShareOfEachThread = 0.01, MaxShareOfACore = 0.2;
    private const int MaxFragments = 32;
    private static readonly TimeSpan MinAge = TimeSpan.FromSeconds(1), MaxWait = TimeSpan.FromSeconds(1);
    private readonly Dictionary<string, Entry> entries = [];

    /// <summary>
    /// The latest rendering. A slow one goes on in the background, and the one before it, or null, is returned meanwhile.
    /// </summary>
    /// <param name="key">Names the fragment.</param>
    /// <param name="news">When this changes, as it does when a study ends, the fragment is rendered at once.</param>
    /// <param name="render">Returns the fragment, and the number of threads that are computing; null if only news can change it.</param>
    public async Task<Markup?> GetAsync(string key, string news, Func<Task<(Markup Fragment, int? Threads)>> render)
    {
        Entry entry;
        Task rendering;
        lock (entries)
        {
            entry = Find(key);
            if (entry.Rendering.IsCompletedSuccessfully && (news != entry.News || clock.GetUtcNow() >= entry.Due))
            {
                entry.Rendering = Task.Run(() => RenderAsync(entry, news, render));
            }

            rendering = entry.Rendering;
        }

        // A failure waits for a request to report it, and the request after that tries again.
        if (await Task.WhenAny(rendering, Task.Delay(MaxWait, clock)) == rendering && !rendering.IsCompletedSuccessfully)
        {
            lock (entries)
            {
                entry.Rendering = entry.Rendering == rendering ? Task.CompletedTask : entry.Rendering;
            }

            await rendering;
        }

        return entry.Fragment;
    }

    private Entry Find(string key)
    {
        if (!entries.TryGetValue(key, out var entry))
        {
            if (entries.Count == MaxFragments)
            {
                entries.Remove(entries.MinBy(known => known.Value.Used).Key);
            }

            entries[key] = entry = new();
        }

        entry.Used = Stopwatch.GetTimestamp();
        return entry;
    }

    private async Task RenderAsync(Entry entry, string news, Func<Task<(Markup Fragment, int? Threads)>> render)
    {
        long start = clock.GetTimestamp();
        var (fragment, threads) = await render();
        var cost = clock.GetElapsedTime(start);

        // The lesser of two, since one rendering may have compiled code or waited for a busy processor.
        var typical = cost < entry.Cost ? cost : entry.Cost;
        var rest = typical / Math.Min(ShareOfEachThread * Math.Max(threads ?? 1, 1), MaxShareOfACore);
        var due = threads is null ? DateTimeOffset.MaxValue : clock.GetUtcNow() + (rest > MinAge ? rest : MinAge);
        entry.Fragment = fragment;
        entry.News = news;
        entry.Cost = cost;
        entry.Due = due;
    }

    private sealed class Entry
    {
        public Markup? Fragment { get; set; }

        public string? News { get; set; }

        public TimeSpan Cost { get; set; }

        public DateTimeOffset Due { get; set; }

        public long Used { get; set; }

        public Task Rendering { get; set; } = Task.CompletedTask;
    }
}
