using System.Diagnostics;
using Akka.Actor;

namespace OtGof.Coordinator.Service;

/// <summary>The engine is starting, failing over or without its database.</summary>
internal sealed class EngineUnavailableException(string message) : Exception(message);

/// <summary>The two actors that all requests go to.</summary>
internal sealed record EngineActors(IActorRef Dispatcher, IActorRef Studies);

/// <summary>Asks the engine, and asks again while it starts or fails over. That is safe because every request can be repeated.</summary>
internal sealed class EngineLink(TimeSpan timeout)
{
    private static readonly TimeSpan AttemptTimeout = TimeSpan.FromSeconds(2);
    private volatile EngineActors? actors;
    private volatile string? outage;

    /// <summary>Null while this coordinator is outside the cluster.</summary>
    public EngineActors? Actors { get => actors; set => actors = value; }

    /// <summary>Set while the database is away.</summary>
    public string? Outage { get => outage; set => outage = value; }

    public Task<T> AskDispatcherAsync<T>(object request, CancellationToken cancellation) =>
        AskAsync<T>(actors => actors.Dispatcher, request, timeout, cancellation);

    public Task<T> AskStudyAsync<T>(object request, CancellationToken cancellation) =>
        AskAsync<T>(actors => actors.Studies, request, timeout, cancellation);

    public async Task<bool> AnswersAsync(object request, CancellationToken cancellation)
    {
        try
        {
            return Outage is null && await AskAsync<object>(actors => actors.Dispatcher, request, TimeSpan.Zero, cancellation) is not null;
        }
        catch (EngineUnavailableException)
        {
            return false;
        }
    }

    private async Task<T> AskAsync<T>(Func<EngineActors, IActorRef> target, object request, TimeSpan limit, CancellationToken cancellation)
    {
        var waited = Stopwatch.StartNew();
        do
        {
            try
            {
                if (Actors is not { } current)
                {
                    await Task.Delay(AttemptTimeout / 10, cancellation);
                }
                else
                {
                    // The timeout does not rest on the system's scheduler, which may stop while the question is open.
                    var asked = target(current).Ask<object>(request, 2 * AttemptTimeout, cancellation);
                    if (await asked.WaitAsync(AttemptTimeout, cancellation) is T answer)
                    {
                        return answer;
                    }

                    throw new EngineUnavailableException("The journal has lost a study that the directory lists.");
                }
            }
            catch (Exception error) when (error is TimeoutException or AskTimeoutException)
            {
                // The question or its answer was lost, or the study is still being recovered.
            }
        }
        while (waited.Elapsed < limit);

        throw new EngineUnavailableException(Outage ?? "The cluster is starting or failing over. Try again in a few seconds.");
    }
}
