using OtGof.Models.Plugins;

namespace OtGof.Scripting.Processes;

/// <summary>An interpreter ended during a call. The message completes a sentence about the function.</summary>
internal sealed class InterpreterLostException(string message, int attempts) : Exception(message)
{
    /// <summary>How often the call is worth making in all before it counts as failed.</summary>
    public int Attempts => attempts;

    public bool WhileLoading { get; init; }
}

/// <summary>One running R or Python, which answers requests within a time limit. One thread uses it at a time.</summary>
internal sealed class Interpreter : IDisposable
{
    private const int KeptFits = 8;

    // A short call that is cancelled may finish, which saves starting another interpreter.
    private const int TicksAfterCancellation = 2;
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250);

    private readonly Language language;
    private readonly HostProcess process;
    private readonly MemoryStream message = new();
    private readonly BufferedStream replies;
    private readonly Timer clock;
    private readonly List<(object? Fit, int Slot)> fits = [.. Enumerable.Range(1, KeptFits).Select(slot => ((object?)null, slot))];

    // Ticks are counted instead of reading a clock, so that the time for which we were suspended is not held against a call.
    private long ticksLeft = long.MaxValue;
    private volatile bool isKilled;

    public Interpreter(Language language, string command, ScriptOptions options)
    {
        this.language = language;
        process = HostProcess.Start(language, command, options);
        replies = new BufferedStream(process.Replies, 1 << 16);
        clock = new Timer(_ => CountDown(), null, Tick, Tick);
    }

    /// <summary>The thread that used it last, and whose fits it is likely to hold.</summary>
    public int LastThread { get; set; }

    public bool IsKilled => isKilled;

    /// <exception cref="InterpreterLostException">It ended, or was ended.</exception>
    public Reply Ask(Request request, TimeSpan limit)
    {
        var scope = PluginScope.Current;
        scope?.Cancellation.ThrowIfCancellationRequested();
        bool wantsPrintout = scope?.Transcript is not null || request.Operation == Operation.Load;
        message.SetLength(0);
        request.WriteTo(message, language.SeedWords, wantsPrintout);
        process.Printout.Clear();
        Interlocked.Exchange(ref ticksLeft, (long)Math.Ceiling(limit / Tick) + 1);
        try
        {
            using var cancellation = scope?.Cancellation.Register(Hurry) ?? default;
            message.WriteTo(process.Requests);
            var reply = Reply.ReadFrom(replies);
            string printed = wantsPrintout ? process.Printout.Take() : "";
            scope?.Transcript?.Append(request.Operation == Operation.Load ? "" : printed);
            return reply;
        }
        catch (IOException)
        {
            isKilled = true;
            scope?.Cancellation.ThrowIfCancellationRequested();
            throw Lost(request, limit, scope, hasTimedOut: Interlocked.Read(ref ticksLeft) <= 0);
        }
        finally
        {
            if (Interlocked.Exchange(ref ticksLeft, long.MaxValue) <= 0)
            {
                isKilled = true;
            }
        }
    }

    /// <summary>The slot in which the host holds a fit, or null if it does not.</summary>
    public int? SlotOf(object fit)
    {
        int index = fits.FindIndex(held => held.Fit == fit);
        return index < 0 ? null : MoveToFront(index, fit);
    }

    /// <summary>Fills the slot that was used least recently, and notes that it holds the fit.</summary>
    public int Keep(object fit, Action<int> fill)
    {
        fits[^1] = (null, fits[^1].Slot);
        fill(fits[^1].Slot);
        return MoveToFront(fits.Count - 1, fit);
    }

    public void Kill()
    {
        isKilled = true;
        process.Kill();
    }

    public void Dispose()
    {
        clock.Dispose();
        process.Dispose();
    }

    private int MoveToFront(int index, object fit)
    {
        int slot = fits[index].Slot;
        fits.RemoveAt(index);
        fits.Insert(0, (fit, slot));
        return slot;
    }

    private void Hurry() => Interlocked.Exchange(ref ticksLeft, TicksAfterCancellation);

    private void CountDown()
    {
        if (Interlocked.Decrement(ref ticksLeft) == 0)
        {
            Kill();
        }
    }

    private InterpreterLostException Lost(Request request, TimeSpan limit, PluginScope? scope, bool hasTimedOut)
    {
        const int Killed = 128 + 9, Terminated = 128 + 15;
        int code = process.WaitForExitCode();
        string printed = process.Printout.Take();
        scope?.Transcript?.Append(printed);
        bool loading = request.Operation == Operation.Load;
        if (hasTimedOut)
        {
            string late = $"did not return within {limit.TotalSeconds} s. Raise --script-timeout if it needs longer.";
            return new(late, attempts: 1) { WhileLoading = loading };
        }

        // A stored reason must be the same in every run, and a crash prints addresses.
        string lastWords = loading ? $"\n{printed[Math.Max(0, printed.Length - 1000)..]}".TrimEnd() : "";
        string how = code is > 128 and < 160
            ? $"crashed {language.Name} (signal {code - 128})"
            : $"ended {language.Name} (exit code {code})";

        // What came from outside says nothing about the call, and must not change a result.
        return new($"{how}.{lastWords}", attempts: code is Killed or Terminated ? 5 : 2) { WhileLoading = loading };
    }
}
