using System.Buffers.Binary;
using System.Net.Security;
using System.Threading.Channels;
using Google.Protobuf;

namespace OtGof.Protocol.Direct;

/// <summary>
/// The schema's messages over one connection, between a run and a node that helps it. Unlike Akka's remoting, the node needs no
/// address or open port of its own, and the run may have a different address on each network.
/// </summary>
internal sealed class MessageStream(SslStream stream) : IDisposable
{
    // A node sends a heartbeat every second, and each is answered.
    private static readonly TimeSpan MaxSilence = TimeSpan.FromSeconds(30);

    private readonly Channel<IMessage> outbox = Channel.CreateUnbounded<IMessage>(new() { SingleReader = true });

    /// <summary>Never waits or fails. What is sent on a broken connection is lost.</summary>
    public void Send(IMessage message) => outbox.Writer.TryWrite(message);

    /// <summary>Closes this direction after what has been sent. The peer then closes the other.</summary>
    public void Complete() => outbox.Writer.TryComplete();

    /// <summary>Carries messages both ways until the connection closes, breaks or falls silent, or the token is cancelled.</summary>
    public async Task RunAsync(Action<IMessage> receive, CancellationToken cancellation)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var writing = WriteAllAsync(ending.Token);
        try
        {
            while (true)
            {
                ending.CancelAfter(MaxSilence);
                receive(await ReadAsync(ending.Token));
            }
        }
        catch (Exception error) when (error is IOException or InvalidDataException or OperationCanceledException)
        {
            // The work protocol recovers from any lost message, so the cause makes no difference.
        }
        finally
        {
            Complete();
            await ending.CancelAsync();
            await writing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    public void Dispose() => stream.Dispose();

    private async Task<IMessage> ReadAsync(CancellationToken cancellation)
    {
        var header = new byte[sizeof(int)];
        await stream.ReadExactlyAsync(header, cancellation);
        int length = BinaryPrimitives.ReadInt32LittleEndian(header);
        if (length is < 0 or > Bounds.FrameBytes)
        {
            throw new InvalidDataException($"a frame of {length} bytes");
        }

        var body = new byte[length];
        await stream.ReadExactlyAsync(body, cancellation);
        var frame = Frame.Parser.ParseFrom(body);
        return MessageSerializer.Read(frame.Message.Span, frame.Manifest);
    }

    private async Task WriteAllAsync(CancellationToken cancellation)
    {
        await foreach (var message in outbox.Reader.ReadAllAsync(cancellation))
        {
            var frame = new Frame
            {
                Manifest = MessageSerializer.ManifestOf(message.Descriptor),
                Message = ByteString.CopyFrom(MessageSerializer.Write(message)),
            };
            var bytes = new byte[sizeof(int) + frame.CalculateSize()];
            BinaryPrimitives.WriteInt32LittleEndian(bytes, bytes.Length - sizeof(int));
            frame.WriteTo(bytes.AsSpan(sizeof(int)));
            await stream.WriteAsync(bytes, cancellation);
        }

        await stream.ShutdownAsync();
    }
}
