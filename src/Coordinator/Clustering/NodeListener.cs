using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Security.Authentication;
using Akka.Actor;
using Akka.Configuration;
using Google.Protobuf;
using OtGof.Protocol;
using OtGof.Protocol.Clustering;
using OtGof.Protocol.Direct;

namespace OtGof.Coordinator.Clustering;

/// <summary>Lets nodes on other machines report to a run's dispatcher. It outlives the run's studies, so nodes stay for the next.</summary>
internal sealed class NodeListener : IAsyncDisposable
{
    private static readonly TimeSpan HangUpTimeout = TimeSpan.FromSeconds(3);

    // The threads of each connected node; 0 until its first heartbeat.
    private readonly ConcurrentDictionary<MessageStream, int> nodes = [];
    private readonly CancellationTokenSource closing = new();
    private readonly ActorSystem system = ActorSystems.Start(Config.Empty, _ => { });
    private readonly List<Socket> sockets;
    private readonly PinnedTls tls;
    private volatile IActorRef? dispatcher;
    private volatile bool hasEnded;

    private NodeListener(List<Socket> sockets)
    {
        this.sockets = sockets;
        var run = PinnedTls.NewIdentity("OtGof run");
        var node = PinnedTls.NewIdentity("OtGof node");
        tls = new PinnedTls(run.Pkcs12, node.Hash);
        JoinFile = new JoinFile([.. sockets.Select(socket => $"{socket.LocalEndPoint}")], run.Hash, node.Pkcs12);
        sockets.ForEach(socket => _ = AcceptAllAsync(socket));
    }

    public JoinFile JoinFile { get; }

    /// <summary>The threads of each node that is connected.</summary>
    public IReadOnlyList<int> NodeThreads => [.. nodes.Values.Where(threads => threads > 0)];

    /// <summary>Listens on each address of this machine that the host stands for; for 0.0.0.0 on all of them.</summary>
    public static async Task<NodeListener> StartAsync(Endpoint where)
    {
        List<Socket> sockets = [];
        string trouble = "the name is unknown";
        foreach (var address in await AddressesOfAsync(where.Host))
        {
            Socket? socket = null;
            try
            {
                socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
                socket.Bind(new IPEndPoint(address, where.Port));
                socket.Listen();
                sockets.Add(socket);
            }
            catch (SocketException error)
            {
                socket?.Dispose();
                trouble = error.SocketErrorCode == SocketError.AddressNotAvailable ? "it is not this machine" : error.Message;
            }
        }

        if (sockets.Count == 0)
        {
            throw new InputException($"--listen: cannot listen on {(where.Port == 0 ? where.Host : where)}: {trouble}.");
        }

        return new NodeListener(sockets);
    }

    /// <summary>Null between two studies.</summary>
    public void ReportTo(IActorRef? current) => dispatcher = current;

    /// <summary>Tells the nodes, and any that still come, that the run has ended.</summary>
    public void End()
    {
        hasEnded = true;
        foreach (var node in nodes.Keys)
        {
            node.Send(new RunEnded());
        }
    }

    public async ValueTask DisposeAsync()
    {
        // The nodes hang up first, because a socket that is closed with unread data may lose what it has sent.
        End();
        closing.CancelAfter(HangUpTimeout);
        while (!nodes.IsEmpty && !closing.IsCancellationRequested)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(20));
        }

        await closing.CancelAsync();
        sockets.ForEach(socket => socket.Dispose());
        await system.Terminate();
    }

    private static async Task<IEnumerable<IPAddress>> AddressesOfAsync(string host)
    {
        var named = await HostAddresses.ResolveAsync(host);
        if (named.Contains(IPAddress.Any) || named.Contains(IPAddress.IPv6Any))
        {
            named = [.. HostAddresses.OfInterfaces(), IPAddress.Loopback];
        }

        // On another machine, loopback would be that machine.
        return named.All(IPAddress.IsLoopback) ? named.Take(1) : named.Where(address => !IPAddress.IsLoopback(address));
    }

    private async Task AcceptAllAsync(Socket listening)
    {
        while (!closing.IsCancellationRequested)
        {
            try
            {
                _ = ServeAsync(await listening.AcceptAsync(closing.Token));
            }
            catch (SocketException)
            {
                // The caller has gone already, or this process has no more sockets for now.
                await Task.Delay(TimeSpan.FromMilliseconds(100));
            }
        }
    }

    private async Task ServeAsync(Socket socket)
    {
        try
        {
            using var node = await tls.AcceptAsync(socket, closing.Token);
            var relay = system.ActorOf(Relay.To(node.Send));
            nodes[node] = 0;
            await node.RunAsync(message => Receive(message, node, relay), closing.Token);
            nodes.TryRemove(node, out _);
            system.Stop(relay);
        }
        catch (Exception error) when (error is AuthenticationException or IOException or OperationCanceledException)
        {
            // Not one of this run's nodes. A node says so itself, and a port scan is not worth a line.
        }
    }

    private void Receive(IMessage message, MessageStream node, IActorRef relay)
    {
        if (message is Heartbeat heartbeat)
        {
            nodes[node] = Math.Clamp(heartbeat.Threads, 0, Bounds.Threads);
        }

        if (hasEnded)
        {
            node.Send(new RunEnded());
        }
        else if (dispatcher is not { } current)
        {
            node.Send(new HeartbeatAck());
        }
        else if (message is Heartbeat or ShardResult or ShardCrash or NodeLeaving)
        {
            current.Tell(message, relay);
        }
    }
}
