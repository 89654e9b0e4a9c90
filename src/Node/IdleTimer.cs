namespace OtGof.Node;

/// <summary>Cancels its token when no thread has computed for a while, whether for want of work or of a cluster.</summary>
internal sealed class IdleTimer(TimeSpan limit, TimeProvider time)
{
    private readonly CancellationTokenSource elapsed = new(limit, time);
    private readonly Lock gate = new();
    private int busyThreads;

    public CancellationToken Elapsed => elapsed.Token;

    /// <summary>The same profile, with every shard holding the timer back.</summary>
    public NodeProfile Watch(NodeProfile profile) => profile with { NewSimulation = () => Watch(profile.NewSimulation()) };

    private ComputeShard Watch(ComputeShard compute) => (definition, first, count, cancellation) =>
    {
        Count(+1);
        try
        {
            return compute(definition, first, count, cancellation);
        }
        finally
        {
            Count(-1);
        }
    };

    private void Count(int change)
    {
        lock (gate)
        {
            busyThreads += change;
            elapsed.CancelAfter(busyThreads == 0 ? limit : Timeout.InfiniteTimeSpan);
        }
    }
}
