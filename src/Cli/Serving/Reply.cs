using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace OtGof.Cli.Serving;

/// <summary>The answer to one request: lines of JSON with one field each, of which the last is the exit code.</summary>
internal sealed class Reply(Stream stream)
{
    private readonly Lock gate = new();
    private bool hasEnded;

    public void Send(string kind, string text) => Write(json => json.WriteString(kind, text), isLast: false);

    public void End(int exitCode) => Write(json => json.WriteNumber("exit", exitCode), isLast: true);

    private void Write(Action<Utf8JsonWriter> writeField, bool isLast)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            writeField(json);
            json.WriteEndObject();
        }

        buffer.Write("\n"u8);
        lock (gate)
        {
            // A thread that outlives its command must not speak in the next reply.
            if (!hasEnded)
            {
                stream.Write(buffer.WrittenSpan);
                hasEnded = isLast;
            }
        }
    }
}
