using OtGof.Reports.Text;

namespace OtGof.Cli.DataSets;

/// <summary>
/// A long test's progress and time left: one line that a terminal rewrites, or ever rarer lines in a log. A quick test
/// shows none.
/// </summary>
internal sealed class TestProgress(string label, TextWriter error, TimeProvider? time = null) : IProgress<double>, IDisposable
{
    private const int LongestLabel = 44;
    private static readonly TimeSpan LivePause = TimeSpan.FromSeconds(0.5), LogPause = TimeSpan.FromSeconds(5);
    private readonly TimeProvider clock = time ?? TimeProvider.System;
    private readonly bool isLive = error == Console.Error && !Console.IsErrorRedirected;
    private readonly Lock gate = new();
    private (long Time, double Share)? first;
    private TimeSpan due = TimeSpan.FromSeconds(2);
    private int shownLength;

    public void Report(double value)
    {
        lock (gate)
        {
            // The speed is measured from the first replicate on, because setting up takes a time of its own.
            var (start, startShare) = first ??= (clock.GetTimestamp(), value);
            var elapsed = clock.GetElapsedTime(start);
            if (elapsed >= due && value > startShare && value < 1)
            {
                due = elapsed + (isLive ? LivePause : LogPause + elapsed / 4);
                Show(value, elapsed * ((1 - value) / (value - startShare)));
            }
        }
    }

    public void Dispose()
    {
        if (shownLength > 0)
        {
            error.Write($"\r{new string(' ', shownLength)}\r");
        }
    }

    private void Show(double share, TimeSpan left)
    {
        string name = label.Length > LongestLabel && isLive ? $"...{label[^(LongestLabel - 3)..]}" : label;
        string line = TerminalText.Safe($"{name}: {(int)(100 * share)} %, about {Wording.Duration(left)} left");
        error.Write(isLive ? $"\r{line.PadRight(shownLength)}" : $"{line}\n");
        shownLength = isLive ? Math.Max(shownLength, line.Length) : 0;
    }
}
