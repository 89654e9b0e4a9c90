using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Akka.Actor;
using Akka.Cluster;
using Akka.Configuration;
using Akka.Event;
using Microsoft.Extensions.Logging;

namespace OtGof.Protocol.Clustering;

/// <summary>Keeps a process in the cluster until it is told to stop: joins, and joins anew whenever it finds itself outside.</summary>
internal sealed class Membership(string role, MemberOptions options, ILogger log)
{
    private const int MaxDoublings = 6;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan JoinTimeout = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LeaveTimeout = TimeSpan.FromSeconds(10);

    // Incarnations in a row that ended without an answer from anyone.
    private int unanswered;

    // Another way in while the seeds are down.
    private IReadOnlyList<Address> knownCoordinators = [];

    /// <summary>Further roles that the other members can see.</summary>
    public IReadOnlyList<string> Tags { get; init; } = [];

    public Config RoleConfig { get; init; } = Config.Empty;

    public Action<LogEvent>? OnTrouble { get; init; }

    /// <summary>
    /// Calls <paramref name="serve"/> once in each incarnation, when that has joined. It must return when its token is cancelled.
    /// </summary>
    public async Task RunAsync(Func<Incarnation, CancellationToken, Task> serve, CancellationToken stop)
    {
        var listen = new IPEndPoint(await options.CheckAsync(), options.Port);
        var tls = options.Certs is null ? null : MutualTls.Load(options.Certs, log);
        CheckFree(listen);
        for (Rejoin? rejoin = null; !stop.IsCancellationRequested;)
        {
            var config = RoleConfig.WithFallback(MemberSettings.Of(listen, [role, .. Tags], tls is not null));
            var incarnation = new Incarnation(ActorSystems.Start(config, Trace, tls), options.Seeds);
            if (rejoin is null)
            {
                log.Listening(role, incarnation.Name);
            }

            // Others may have been given the port of a seed or coordinator. A node's free port might be taken while it starts over.
            listen.Port = role == Roles.Node ? listen.Port : incarnation.Cluster.SelfAddress.Port!.Value;
            rejoin = await RunIncarnationAsync(incarnation, rejoin?.Through, serve, stop);
            if (rejoin?.Reason is { } reason)
            {
                log.Rejoining(reason);
            }
        }

        log.Left();
    }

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

    private static async Task LeaveAsync(Incarnation incarnation)
    {
        if (!incarnation.Cluster.IsTerminated && incarnation.Cluster.SelfMember.Status is MemberStatus.Up or MemberStatus.WeaklyUp)
        {
            var leaving = CoordinatedShutdown.Get(incarnation.System).Run(CoordinatedShutdown.ClrExitReason.Instance);
            await Task.WhenAny(leaving, Task.Delay(LeaveTimeout));
        }
    }

    private async Task<Rejoin?> RunIncarnationAsync(
        Incarnation incarnation, Address? through, Func<Incarnation, CancellationToken, Task> serve, CancellationToken stop)
    {
        try
        {
            await JoinAsync(incarnation, through, stop);
            if (!incarnation.Ended.IsCompleted)
            {
                unanswered = 0;
                log.Joined(incarnation.Name);
                using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop);
                Task[] tasks = [serve(incarnation, ending.Token), WatchAsync(incarnation, ending.Token)];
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
            // One that starts over does not wait to be seen out: if it was fenced off, it must stop writing now.
            await (incarnation.Ended.IsCompleted ? Task.CompletedTask : LeaveAsync(incarnation));
            await incarnation.System.Terminate();
        }
    }

    private async Task JoinAsync(Incarnation incarnation, Address? through, CancellationToken stop)
    {
        var self = incarnation.Cluster.SelfAddress;
        var seeds = await incarnation.ResolveSeedsAsync();
        bool mayFound = options.Seeds.Count == 0 || (seeds is [var first, ..] && first == self);
        IReadOnlyList<Address> contacts = through is not null ? [through]
            : options.Seeds.Count == 0 ? [self]
            : mayFound ? seeds
            : [.. seeds.Union(knownCoordinators).Where(address => address != self)];
        incarnation.Cluster.JoinSeedNodes(contacts);

        var waited = Stopwatch.StartNew();
        for (int waits = 0; incarnation.Cluster.SelfMember.Status is not (MemberStatus.Up or MemberStatus.WeaklyUp);)
        {
            await Task.Delay(PollInterval, stop);
            if (incarnation.Cluster.IsTerminated)
            {
                // Akka shuts down whoever calls a peer and fails the TLS handshake, so a wrong certificate must not be retried at once.
                incarnation.End(new($"the attempt broke off{(options.Certs is null ? "" : "; do the seeds have the same certificates?")}"));
                await Task.Delay(JoinTimeout / 2, stop);
                return;
            }

            if (waited.Elapsed < JoinTimeout || incarnation.Reaches(self))
            {
                continue;
            }

            if (through is not null || !seeds.SequenceEqual(await incarnation.ResolveSeedsAsync()))
            {
                incarnation.End(new(through is null ? "a seed has a new address" : $"{Endpoint.Of(through)} does not answer"));
                return;
            }

            // Akka can lose every reply to a member that came back on its port within a second, until that has a new identity.
            if (++waits >= 1 << Math.Min(unanswered, MaxDoublings))
            {
                if (unanswered++ == 0)
                {
                    log.StillJoining(string.Join(",", options.Seeds));
                }

                incarnation.End(new(Reason: null));
                return;
            }

            waited.Restart();
        }
    }

    private async Task WatchAsync(Incarnation incarnation, CancellationToken ending)
    {
        incarnation.Cluster.RegisterOnMemberRemoved(
            () => incarnation.End(new("the cluster has lost its coordinators, or has lost sight of this member")));
        while (true)
        {
            await Task.Delay(TimeSpan.FromSeconds(1), ending);
            if (incarnation.Cluster.IsTerminated)
            {
                incarnation.End(new("this member was taken down"));
            }
            else if (incarnation.Coordinators is { Count: > 0 } coordinators)
            {
                knownCoordinators = [.. coordinators.Select(member => member.Address)];
            }
            else if (role == Roles.Node && incarnation.Cluster.State.Members.All(member => member.HasRole(Roles.Node)))
            {
                // A new coordinator will go to a seed, and never find these nodes.
                incarnation.End(new("only nodes are left in this cluster"));
            }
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
