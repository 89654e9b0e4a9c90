namespace OtGof.Coordinator.Scheduling;

/// <summary>The constants of scheduling. Only nodes of the given numerics version get work.</summary>
internal sealed record SchedulePolicy(int NumericsVersion)
{
    public TimeSpan Tick { get; init; } = TimeSpan.FromMilliseconds(250);

    /// <summary>After this many ticks without a word, a node's shards go out again. That is well before the cluster gives it up.</summary>
    public int SilentTicks { get; init; } = 16;

    /// <summary>A shard that its node still does not name after this time never reached it.</summary>
    public TimeSpan Transit { get; init; } = TimeSpan.FromSeconds(5);

    public double ShardSeconds { get; init; } = 1;

    /// <summary>On so many threads that the dispatcher would see more shards a second than this, shards grow longer.</summary>
    public double ShardsPerSecond { get; init; } = 500;

    /// <summary>A shard on which this many workers have crashed or died stops its study.</summary>
    public int MaxCrashes { get; init; } = 5;
}
