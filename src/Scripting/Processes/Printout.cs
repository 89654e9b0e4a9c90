using System.Text;

namespace OtGof.Scripting.Processes;

/// <summary>Drains what an interpreter prints, so that it never blocks, and keeps the end of it.</summary>
internal sealed class Printout
{
    private const int KeptCharacters = 16_000;

    /// <summary>A host prints this on request after a call, since its reply may overtake what the call printed.</summary>
    private const char Mark = '\u001e';

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);
    private readonly StringBuilder kept = new();
    private bool isMarked, hasEnded;

    public void Follow(Stream stream) => new Thread(() => Drain(stream)) { Name = "script output", IsBackground = true }.Start();

    public void Clear()
    {
        lock (kept)
        {
            kept.Clear();
            isMarked = false;
        }
    }

    /// <summary>What was printed up to the host's mark, or up to the end of the process.</summary>
    public string Take()
    {
        lock (kept)
        {
            if (!isMarked && !hasEnded)
            {
                Monitor.Wait(kept, Patience);
            }

            string text = kept.Replace($"{Mark}", "").ToString();
            Clear();
            return text;
        }
    }

    private void Drain(Stream stream)
    {
        using var reader = new StreamReader(stream);
        var buffer = new char[4096];
        for (int count; (count = reader.Read(buffer)) > 0;)
        {
            lock (kept)
            {
                kept.Append(buffer, 0, count);
                if (kept.Length > 2 * KeptCharacters)
                {
                    kept.Remove(0, kept.Length - KeptCharacters);
                }

                if (buffer.AsSpan(0, count).Contains(Mark))
                {
                    isMarked = true;
                    Monitor.PulseAll(kept);
                }
            }
        }

        lock (kept)
        {
            hasEnded = true;
            Monitor.PulseAll(kept);
        }
    }
}
