using System.Text;

namespace OtGof.Cli.Serving;

/// <summary>Passes on what is written whenever it ends a line, so a message of several lines arrives in one piece.</summary>
internal sealed class Lines : TextWriter
{
    private readonly StringBuilder pending = new();
    private readonly Action<string> send;

    public Lines(Action<string> send)
    {
        this.send = send;
        NewLine = "\n";
    }

    /// <summary>Whether someone watches a line of progress, which is rewritten after a carriage return.</summary>
    public bool IsLive { get; init; }

    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        lock (pending)
        {
            pending.Append(value);
            if (value is [.., '\n'] or ['\r', ..])
            {
                SendPending();
            }
        }
    }

    protected override void Dispose(bool disposing)
    {
        SendPending();
        base.Dispose(disposing);
    }

    private void SendPending()
    {
        lock (pending)
        {
            if (pending.Length > 0)
            {
                send(pending.ToString());
                pending.Clear();
            }
        }
    }
}
