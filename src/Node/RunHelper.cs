using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Authentication;
using Akka.Actor;
using Akka.Configuration;
using Google.Protobuf;
using Microsoft.Extensions.Logging;
using OtGof.Protocol;
using OtGof.Protocol.Direct;

namespace OtGof.Node;

/// <summary>A node that computes for one "otgof run --listen", and ends when that does.</summary>
internal sealed class RunHelper(JoinFile join, NodeProfile profile, ILogger log)
{
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan ReconnectInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan GiveUpAfter = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan HangUpTimeout = TimeSpan.FromSeconds(2);

    private readonly PinnedTls tls = join.NodeTls();
    private volatile MessageStream? connection;
    private bool hasRunEnded;

    public async Task RunAsync(CancellationToken stop)
    {
        var (address, first) = await FindRunAsync(stop);
        connection = first;
        log.Helping(address, profile.Threads);

        var system = ActorSystems.Start(Config.Empty, _ => { });
        try
        {
            var dispatcher = system.ActorOf(Relay.To(message => connection?.Send(message)));
            var workers = system.ActorOf(WorkerManager.Of(profile, $"{Dns.GetHostName()}/{Environment.ProcessId}", dispatcher, log));
            while (connection is { } current)
            {
                await ServeAsync(current, workers, dispatcher, stop);
                stop.ThrowIfCancellationRequested();
                connection = hasRunEnded ? null : await ReconnectAsync(address, stop);
            }

            log.RunEnded();
        }
        finally
        {
            await system.Terminate();
        }
    }

    // After a crash nobody listens on the run's port, or something else does.
    private static bool ShowsRunIsGone(Exception error) =>
        error is AuthenticationException or SocketException { SocketErrorCode: SocketError.ConnectionRefused };

    private static bool IsFailedCall(Exception error) =>
        error is SocketException or IOException or AuthenticationException or OperationCanceledException;

    private static string Describe(Exception error) => error switch
    {
        AuthenticationException => "something else answers there",
        OperationCanceledException => "no answer",
        _ => error.Message.TrimEnd('.'),
    };

    private async Task ServeAsync(MessageStream current, IActorRef workers, IActorRef dispatcher, CancellationToken stop)
    {
        using var owned = current;
        using var hangUp = new CancellationTokenSource();
        void Receive(IMessage message)
        {
            if (message is RunEnded)
            {
                hasRunEnded = true;
                hangUp.Cancel();
                return;
            }

            workers.Tell(message);
        }

        var running = current.RunAsync(Receive, hangUp.Token);
        await running.WaitAsync(stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!running.IsCompleted)
        {
            // The relay stops only after it has passed on the workers' last words.
            await WorkerManager.DrainAsync(workers);
            await Task.WhenAny(dispatcher.GracefulStop(HangUpTimeout));
            current.Complete();
            hangUp.CancelAfter(HangUpTimeout);
        }

        await running;
    }

    /// <summary>Calls all of the run's addresses at once, since only some may be on this machine's networks.</summary>
    private async Task<(IPEndPoint, MessageStream)> FindRunAsync(CancellationToken stop)
    {
        using var found = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var calls = join.Endpoints().ToDictionary(address => ConnectAsync(address, found.Token));
        (IPEndPoint, MessageStream)? first = null;
        List<string> failures = [];
        await foreach (var call in Task.WhenEach(calls.Keys))
        {
            try
            {
                var connected = await call;
                if (first is not null)
                {
                    connected.Dispose();
                }

                first ??= (calls[call], connected);
                await found.CancelAsync();
            }
            catch (Exception error) when (IsFailedCall(error))
            {
                failures.Add($"{calls[call]} ({Describe(error)})");
            }
        }

        stop.ThrowIfCancellationRequested();
        return first ?? throw new IOException(
            $"Cannot reach the run at {string.Join(" or ", failures)}. Either it has ended, or this machine cannot call that address "
            + "and port: 'otgof run --listen HOST:PORT' chooses them.");
    }

    /// <summary>Null if the run is gone.</summary>
    private async Task<MessageStream?> ReconnectAsync(IPEndPoint address, CancellationToken stop)
    {
        log.ConnectionLost(address);
        var lost = Stopwatch.StartNew();
        while (true)
        {
            await Task.Delay(ReconnectInterval, stop);
            try
            {
                var again = await ConnectAsync(address, stop);
                log.Helping(address, profile.Threads);
                return again;
            }
            catch (Exception error) when (ShowsRunIsGone(error))
            {
                return null;
            }
            catch (Exception error) when (IsFailedCall(error) && !stop.IsCancellationRequested)
            {
                if (lost.Elapsed > GiveUpAfter)
                {
                    throw new IOException($"Gave up the run at {address} after {GiveUpAfter.TotalMinutes} minutes ({Describe(error)}).");
                }
            }
        }
    }

    private async Task<MessageStream> ConnectAsync(IPEndPoint address, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(ConnectTimeout);
        var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            await socket.ConnectAsync(address, limit.Token);
            return await tls.ConnectAsync(socket, cancellation);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
