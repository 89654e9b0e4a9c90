using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace OtGof.Protocol.Clustering;

/// <summary>
/// Turns a host's name into numbers. For this machine's own name .NET adds the address of every interface to the resolver's answer,
/// so Docker's bridge is among them; and Debian's own answer is 127.0.1.1, which nobody else can call.
/// </summary>
internal static class HostAddresses
{
    private static readonly IPAddress DebianOwnName = IPAddress.Parse("127.0.1.1");

    /// <summary>The likeliest to be meant comes first. Empty while the name is unknown.</summary>
    public static async Task<IReadOnlyList<IPAddress>> ResolveAsync(string host)
    {
        if (IPAddress.TryParse(host, out var number))
        {
            return [number];
        }

        try
        {
            var answer = ByFamily(await Dns.GetHostAddressesAsync(host));
            if (answer.Contains(DebianOwnName))
            {
                answer = ByFamily([.. answer, .. OfInterfaces()]);
            }

            // A first answer off loopback comes from the name service, and is what other machines are told too.
            if (answer is [var first, ..] && !IPAddress.IsLoopback(first))
            {
                return [.. answer.OrderBy(IPAddress.IsLoopback)];
            }

            var routed = OfInterfaces(HasGateway);
            return [.. answer.OrderBy(IPAddress.IsLoopback).ThenByDescending(routed.Contains)];
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            return [];
        }
    }

    /// <summary>Among this machine's <paramref name="own"/> addresses, the one on the route to the peers, or else the first.</summary>
    public static IPAddress Facing(IReadOnlyList<IPAddress> own, IReadOnlyList<IPAddress> peers) =>
        peers.Concat(peers.Select(SourceTowards).OfType<IPAddress>()).FirstOrDefault(own.Contains) ?? own[0];

    /// <summary>The addresses of this machine's interfaces that are up, without loopback.</summary>
    public static IReadOnlyList<IPAddress> OfInterfaces() => OfInterfaces(_ => true);

    private static List<IPAddress> OfInterfaces(Func<NetworkInterface, bool> wanted) => ByFamily(NetworkInterface.GetAllNetworkInterfaces()
        .Where(card => card.OperationalStatus is OperationalStatus.Up or OperationalStatus.Unknown)
        .Where(wanted)
        .SelectMany(card => card.GetIPProperties().UnicastAddresses, (_, entry) => entry.Address)
        .Where(address => !IPAddress.IsLoopback(address)));

    private static bool HasGateway(NetworkInterface card) => card.GetIPProperties().GatewayAddresses
        .Any(gateway => !gateway.Address.Equals(IPAddress.Any) && !gateway.Address.Equals(IPAddress.IPv6Any));

    private static List<IPAddress> ByFamily(IEnumerable<IPAddress> addresses) =>
        [.. addresses.Distinct().Where(one => !one.IsIPv6LinkLocal).OrderBy(one => one.AddressFamily != AddressFamily.InterNetwork)];

    // Connecting a datagram socket only looks the route up.
    private static IPAddress? SourceTowards(IPAddress peer)
    {
        try
        {
            using var socket = new Socket(peer.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
            socket.Connect(peer, 9);
            return ((IPEndPoint)socket.LocalEndPoint!).Address;
        }
        catch (SocketException)
        {
            return null;
        }
    }
}
