using System.Net;
using System.Net.Sockets;

namespace OtGof.EndToEnd.Tests.Web;

/// <summary>A port that is held, so that nothing else can answer on it, but refuses every connection.</summary>
internal sealed class DeafPort : IDisposable
{
    private readonly Socket socket = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);

    public DeafPort() => socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));

    public int Port => ((IPEndPoint)socket.LocalEndPoint!).Port;

    public string Url => $"http://127.0.0.1:{Port}";

    public void Dispose() => socket.Dispose();
}
