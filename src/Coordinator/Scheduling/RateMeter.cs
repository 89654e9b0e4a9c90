namespace OtGof.Coordinator.Scheduling;

/// <summary>A count for each second, in which the past fades exponentially.</summary>
internal readonly record struct RateMeter(DateTimeOffset Since, DateTimeOffset Last, double Faded)
{
    private const double MemorySeconds = 5;

    public static RateMeter From(DateTimeOffset now) => new(now, now, 0);

    public RateMeter Add(double count, DateTimeOffset now) => new(Since, now, (Faded * Fading(now - Last)) + count);

    public double PerSecond(DateTimeOffset now) => Faded * Fading(now - Last) / Math.Max(MemorySeconds * (1 - Fading(now - Since)), 0.5);

    private static double Fading(TimeSpan time) => Math.Exp(-Math.Max(time.TotalSeconds, 0) / MemorySeconds);
}
