using System.Net;
using System.Net.Sockets;

namespace OtGof.EndToEnd.Tests.Clusters;

/// <summary>Free ports below the range of outgoing connections, so that none is taken while its server is being restarted.</summary>
internal static class Ports
{
    private static int last = 10_000 + (Environment.ProcessId % 100 * 200);

    public static int Next()
    {
        while (true)
        {
            int port = Interlocked.Increment(ref last);
            try
            {
                using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
                socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
                return port;
            }
            catch (SocketException)
            {
                // In use.
            }
        }
    }
}
