namespace OtGof.Protocol;

/// <summary>The limits that keep every message within one frame. Remoting drops a larger one, and its sender only times out.</summary>
internal static class Bounds
{
    public const int FrameBytes = 2 << 20;

    /// <summary>In one outline, beside the study file, which the plan bounds as it does a shard's definition.</summary>
    public const int Gaps = 10_000;

    /// <summary>The largest result has this many replicates, all failed with the longest reason, and <see cref="ShardValues"/>.</summary>
    public const int ShardReplicates = 4_000;
    public const int ShardValues = 32_000;
    public const int TextBytes = 400;

    /// <summary>A page of blocks, or a batch in the journal, unless it is a single block.</summary>
    public const int PageBytes = 512 << 10;

    /// <summary>A heartbeat names about ten shards for each thread.</summary>
    public const int Threads = 1024;

    public const int StudiesInPage = 500;
    public const int NodesInOverview = 2_000;
    public const int Timeline = 2_000;
    public const int Notices = 200;

    /// <summary>Cuts a name or a reason to <see cref="TextBytes"/>, between two characters.</summary>
    public static string Clip(string text)
    {
        const string Ellipsis = "...";
        Span<byte> room = stackalloc byte[TextBytes - Ellipsis.Length];
        System.Text.Unicode.Utf8.FromUtf16(text, room, out int fitting, out _);
        return fitting == text.Length ? text : string.Concat(text.AsSpan(0, fitting), Ellipsis);
    }
}
