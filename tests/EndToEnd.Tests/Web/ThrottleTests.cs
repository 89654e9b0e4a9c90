using OtGof.Reports.Text;
using OtGof.Web.Dashboard;

namespace OtGof.EndToEnd.Tests.Web;

public sealed class ThrottleTests
{
    private readonly SimulatedClock clock = new();
    private readonly Throttle throttle;
    private int renderings;

    public ThrottleTests() => throttle = new(clock);

    [Theory]
    [InlineData(0.05, 1, 0.01)]
    [InlineData(2.0, 1, 0.01)]
    [InlineData(2.0, 8, 0.08)]
    [InlineData(2.0, 10_000, 0.2)]
    public async Task Rendering_takes_a_hundredth_of_the_workers_time_whatever_it_costs(double cost, int threads, double shareOfACore)
    {
        const double Seconds = 10_000;

        for (; clock.Seconds < Seconds; clock.Seconds += 0.5)
        {
            await AskAsync("running", cost, threads);
        }

        // The first two renderings find the cost.
        Assert.InRange((renderings - 2) * cost / Seconds, 0.75 * shareOfACore, shareOfACore);
    }

    [Fact]
    public async Task A_study_at_rest_is_rendered_only_on_news()
    {
        await AskAsync("paused", 5, null);
        clock.Seconds += 1e6;

        Assert.Equal(["1", "2"], [await AskAsync("paused", 5, null), await AskAsync("done", 5, null)]);
    }

    [Fact]
    public async Task A_failure_is_reported_once_and_then_tried_again()
    {
        await Assert.ThrowsAsync<IOException>(() => throttle.GetAsync("study", "running", () => throw new IOException()));

        Assert.Equal("1", await AskAsync("running", 1, 1));
    }

    private async Task<string> AskAsync(string news, double cost, int? threads) => $"{await throttle.GetAsync("study", news, () =>
    {
        clock.Seconds += cost;
        return Task.FromResult((Markup.Trusted($"{++renderings}"), threads));
    })}";

    /// <summary>Time moves only when the test moves it, and no timer ever fires.</summary>
    private sealed class SimulatedClock : TimeProvider
    {
        public double Seconds { get; set; }

        public override long TimestampFrequency => 1000;

        public override long GetTimestamp() => (long)Math.Round(1000 * Seconds);

        public override DateTimeOffset GetUtcNow() => DateTimeOffset.UnixEpoch.AddSeconds(Seconds);

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
            base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, period);
    }
}
