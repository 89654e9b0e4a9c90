namespace OtGof.Node;

/// <summary>Cancels its token when no thread has computed for a while, whether for want of work or of a cluster.</summary>
internal sealed class IdleTimer(TimeSpan limit, TimeProvider time) : IDisposable
{
    private readonly CancellationTokenSource elapsed = new(limit, time);
    private readonly Lock gate = new();
    private int busyThreads;
    private bool isDisposed;

    public CancellationToken Elapsed => elapsed.Token;

    /// <summary>The same profile, with every shard holding the timer back.</summary>
    public NodeProfile Watch(NodeProfile profile) => profile with { NewSimulation = () => Watch(profile.NewSimulation()) };

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            elapsed.Dispose();
        }
    }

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
            // A worker's thread may outlive its node.
            if (isDisposed)
            {
                return;
            }

            busyThreads += change;
            elapsed.CancelAfter(busyThreads == 0 ? limit : Timeout.InfiniteTimeSpan);
        }
    }
}
