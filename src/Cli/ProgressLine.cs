namespace OtGof.Cli;

/// <summary>How every command shows progress: one line that a terminal rewrites, or ever rarer lines in a log.</summary>
internal sealed class ProgressLine(string label, TextWriter error, TimeProvider? time = null) : IDisposable
{
    private const int BarWidth = 20;
    private const int MinLabelWidth = 8;
    private static readonly TimeSpan LivePause = TimeSpan.FromSeconds(0.25);
    private static readonly TimeSpan MinLogPause = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan MaxLogPause = TimeSpan.FromMinutes(5);

    private readonly TimeProvider clock = time ?? TimeProvider.System;
    private readonly long start = (time ?? TimeProvider.System).GetTimestamp();
    private readonly bool isLive = error is Serving.Lines { IsLive: true } || (error == Console.Error && !Console.IsErrorRedirected);
    private TimeSpan? due;
    private int shownLength;

    public TimeSpan Elapsed => clock.GetElapsedTime(start);

    /// <summary>Shows the share that is done, unless the last line is still recent. Quick work shows nothing.</summary>
    public void Show(double share, Func<string> details, bool mayGrow = false)
    {
        var elapsed = Elapsed;
        if (elapsed < (due ?? (isLive ? 4 * LivePause : MinLogPause)))
        {
            return;
        }

        string text = TerminalText.Safe($"{(mayGrow ? "≤ " : "")}{(int)(100 * share)} %, {details()}");
        if (isLive)
        {
            due = elapsed + LivePause;
            Rewrite(Fit(share, text));
            return;
        }

        due = elapsed + TimeSpan.FromTicks(Math.Clamp(elapsed.Ticks / 4, MinLogPause.Ticks, MaxLogPause.Ticks));
        error.Write($"{TerminalText.Safe(label)}: {text}\n");
    }

    /// <summary>Writes a line that stays.</summary>
    public void Say(string line)
    {
        Dispose();
        error.Say(line);
    }

    public void Dispose()
    {
        if (shownLength > 0)
        {
            error.Write($"\r{new string(' ', shownLength)}\r");
            shownLength = 0;
        }
    }

    // A line that wraps cannot be rewritten, so the label gives way, and then the text.
    private string Fit(double share, string text)
    {
        int width = (!Console.IsErrorRedirected && Console.WindowWidth > 0 ? Console.WindowWidth : 80) - 1;
        int filled = (int)(BarWidth * Math.Clamp(share, 0, 1));
        string rest = $" {new string('━', filled)}{new string('·', BarWidth - filled)} {text}";
        int room = Math.Max(width - rest.Length, MinLabelWidth);
        string name = TerminalText.Safe(label).ReplaceLineEndings(" ");
        string line = (name.Length > room ? $"...{name[^(room - 3)..]}" : name) + rest;
        return line[..Math.Min(line.Length, width)];
    }

    private void Rewrite(string line)
    {
        error.Write($"\r{line.PadRight(shownLength)}");
        shownLength = line.Length;
    }
}
