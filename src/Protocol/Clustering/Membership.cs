using System.Net;
using System.Net.Sockets;
using Akka.Actor;
using Akka.Configuration;
using Akka.Event;
using Microsoft.Extensions.Logging;

namespace OtGof.Protocol.Clustering;

/// <summary>Keeps a process in the cluster until it is told to stop: joins, and joins anew whenever it finds itself outside.</summary>
internal sealed class Membership(string role, MemberOptions options, ILogger log)
{
    private const int MaxForeignAnswers = 4;
    private const int MaxBackoffSeconds = 60;

    /// <summary>A role's work in one incarnation, once that has joined. It must return when its token is cancelled.</summary>
    public delegate Task Serve(Incarnation incarnation, CancellationToken ending);

    /// <summary>Further roles that the other members can see.</summary>
    public IReadOnlyList<string> Tags { get; init; } = [];

    public Config RoleConfig { get; init; } = Config.Empty;

    public Action<LogEvent>? OnTrouble { get; init; }

    public async Task RunAsync(Serve serve, CancellationToken stop)
    {
        var listen = new IPEndPoint(await options.CheckAsync(), options.Port);
        var tls = options.Certs is null ? null : new MutualTls(options.Certs, log);
        var joining = new Joining(options, tls, log);
        CheckFree(listen);
        int futileAttempts = 0;
        for (Rejoin? rejoin = null; !stop.IsCancellationRequested;)
        {
            var config = RoleConfig.WithFallback(MemberSettings.Of(listen, [role, .. Tags], tls is not null));
            var incarnation = new Incarnation(ActorSystems.Start(config, Trace, tls?.Setup), options.Seeds);
            if (rejoin is null)
            {
                await AnnounceAsync(incarnation, listen.Address);
            }

            // Others may have been given the port of a seed or coordinator. A node's free port might be taken while it starts over.
            listen.Port = role == Roles.Node ? listen.Port : incarnation.Cluster.SelfAddress.Port!.Value;
            rejoin = await RunIncarnationAsync(incarnation, joining, rejoin?.Through, serve, stop);
            if (role == Roles.Node && joining.ForeignAnswers == MaxForeignAnswers)
            {
                throw new InputException(
                    $"--certs: the cluster at {string.Join(",", options.Seeds)} has other certificates than those in {options.Certs}, "
                    + "or its own have expired. Copy its ca.pem and cluster.pfx to this machine.");
            }

            if (rejoin?.Reason is { } reason)
            {
                log.Rejoining(reason);
            }

            futileAttempts = rejoin is { IsFutile: true } ? futileAttempts + 1 : 0;
            await Task.Delay(Backoff(futileAttempts), stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        log.Left();
    }

    private static TimeSpan Backoff(int attempts) => TimeSpan.FromSeconds(Math.Min(Math.Pow(2, attempts) - 1, MaxBackoffSeconds));

    // Akka reports a port in use only after a long wait, and with a stack trace.
    private static void CheckFree(IPEndPoint listen)
    {
        try
        {
            using var socket = new Socket(listen.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(listen);
        }
        catch (SocketException error)
        {
            throw new InputException($"Cannot listen on {listen}: {error.Message}. Check --host and --port.");
        }
    }

    private static async Task FollowCoordinatorsAsync(Incarnation incarnation, Joining joining, CancellationToken ending)
    {
        while (true)
        {
            await Task.Delay(TimeSpan.FromSeconds(1), ending);
            if (incarnation.Coordinators is { Count: > 0 } coordinators)
            {
                joining.KnownCoordinators = [.. coordinators.Select(member => member.Address)];
            }
        }
    }

    private async Task AnnounceAsync(Incarnation incarnation, IPAddress chosen)
    {
        log.Listening(role, incarnation.Name);
        var others = (await HostAddresses.ResolveAsync(options.Host))
            .Where(other => other.AddressFamily == chosen.AddressFamily && !other.Equals(chosen) && !IPAddress.IsLoopback(other));
        if (role != Roles.Node && string.Join(", ", others) is [_, ..] list)
        {
            log.OtherAddresses(options.Host, list);
        }
    }

    private async Task<Rejoin?> RunIncarnationAsync(
        Incarnation incarnation, Joining joining, Address? through, Serve serve, CancellationToken stop)
    {
        try
        {
            incarnation.System.ActorOf(ReachabilityMonitor.Of(incarnation, log), ReachabilityMonitor.Name);
            await joining.RunAsync(incarnation, through, stop);
            if (!incarnation.Ended.IsCompleted)
            {
                log.Joined(incarnation.Name);
                using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop);
                Task[] tasks = [serve(incarnation, ending.Token), FollowCoordinatorsAsync(incarnation, joining, ending.Token)];
                await Task.WhenAny([incarnation.Ended, .. tasks]);
                await ending.CancelAsync();
                await Task.WhenAll(tasks);
            }

            return await incarnation.Ended.WaitAsync(stop);
        }
        catch (OperationCanceledException)
        {
            return incarnation.Ended.IsCompleted && !stop.IsCancellationRequested ? await incarnation.Ended : null;
        }
        finally
        {
            await incarnation.StopAsync();
        }
    }

    private void Trace(LogEvent entry)
    {
        OnTrouble?.Invoke(entry);
        if (log.IsEnabled(Microsoft.Extensions.Logging.LogLevel.Debug))
        {
            string? text = entry.Message?.ToString();
            log.Akka(entry.LogSource, text, entry.Cause);
        }
    }
}
