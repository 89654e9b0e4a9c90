using System.Threading.Channels;

namespace OtGof.Web;

/// <summary>Runs long computations one at a time and off the thread pool, where they would delay the cluster's heartbeats.</summary>
internal sealed class SideThread
{
    // Holding the channel's only place is having the turn.
    private readonly Channel<bool> turn = Channel.CreateBounded<bool>(1);

    public async Task<T> RunAsync<T>(Func<T> work, CancellationToken cancellation)
    {
        await turn.Writer.WriteAsync(true, cancellation);
        try
        {
            return await Task.Factory.StartNew(work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            turn.Reader.TryRead(out _);
        }
    }
}
