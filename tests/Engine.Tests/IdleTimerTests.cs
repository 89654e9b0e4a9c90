using OtGof.Node;

namespace OtGof.Engine.Tests;

public sealed class IdleTimerTests
{
    [Fact]
    public void Only_the_time_in_which_no_thread_computes_counts()
    {
        var clock = new OneTimerClock();
        using var idle = new IdleTimer(TimeSpan.FromMinutes(10), clock);
        void Compute(Action meanwhile) => idle.Watch(new NodeProfile(2, Toy.Version, [], () => (definition, first, count, _) =>
        {
            meanwhile();
            return Toy.Compute(definition, first, count);
        })).NewSimulation()("c0", 0, 1, default);

        clock.Pass(9);
        Compute(() =>
        {
            Compute(() => clock.Pass(60));
            clock.Pass(60);
        });
        clock.Pass(9);
        Assert.Throws<InputException>(() => Compute(() => throw new InputException("a crash")));
        clock.Pass(9);
        Assert.False(idle.Elapsed.IsCancellationRequested);

        clock.Pass(1);
        Assert.True(idle.Elapsed.IsCancellationRequested);
    }

    private sealed class OneTimerClock : TimeProvider, ITimer
    {
        private Action fire = () => { };
        private double minutesLeft;

        public void Pass(double minutes)
        {
            minutesLeft -= minutes;
            if (minutesLeft <= 0)
            {
                fire();
            }
        }

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            fire = () => callback(state);
            Change(dueTime, period);
            return this;
        }

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            minutesLeft = dueTime == Timeout.InfiniteTimeSpan ? double.PositiveInfinity : dueTime.TotalMinutes;
            return true;
        }

        public void Dispose() => minutesLeft = double.PositiveInfinity;

        public ValueTask DisposeAsync() => ValueTask.CompletedTask;
    }
}
