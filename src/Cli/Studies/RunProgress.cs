using System.Diagnostics;
using OtGof.Coordinator.Service;
using OtGof.Reports.Text;
using Spectre.Console;

namespace OtGof.Cli.Studies;

/// <summary>A study's progress, speed and time left: a live bar on a terminal, and plain lines in a log.</summary>
internal static class RunProgress
{
    private static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(5);

    /// <summary>Runs <paramref name="watch"/>, which reports each new status to the action that it is given.</summary>
    public static async Task ShowAsync(StudyStatus first, int threads, TextWriter error, Func<Action<StudyStatus>, Task> watch)
    {
        string name = TerminalText.Safe(first.Name);
        string resumed = first.Done > 0 ? $", resuming with {first.Done:N0} done" : "";
        await error.WriteLineAsync($"{name}: {Numbers.Count(first.Total, "replicate")} on {Numbers.Count(threads, "thread")}{resumed}.");

        var clock = Stopwatch.StartNew();
        var last = first;
        Task Watch(Action<StudyStatus> show) => watch(status => show(last = status));
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(error), Interactive = InteractionSupport.Yes });
        bool isLive = error == Console.Error && !Console.IsErrorRedirected && console.Profile.Capabilities.Ansi;
        await (isLive ? AsBarAsync(console, first, Watch) : Watch(AsLines(name, clock, error)));
        if (last.State == StudyState.Done)
        {
            await error.WriteLineAsync(
                $"{name}: computed {Numbers.Count(last.Done - first.Done, "replicate")} in {Wording.Duration(clock.Elapsed)}.");
        }
    }

    private static Task AsBarAsync(IAnsiConsole console, StudyStatus first, Func<Action<StudyStatus>, Task> watch) => console.Progress()
        .AutoRefresh(false)
        .AutoClear(true)
        .Columns(new ProgressBarColumn { Width = 20 }, new TaskDescriptionColumn { Alignment = Justify.Left })
        .StartAsync(context =>
        {
            var bar = context.AddTask("starting", maxValue: Math.Max(first.Total, 1));
            return watch(status =>
            {
                (bar.Value, bar.Description) = (status.Done, Describe(status).EscapeMarkup());
                context.Refresh();
            });
        });

    // The longer a study has run, the rarer the lines.
    private static Action<StudyStatus> AsLines(string name, Stopwatch clock, TextWriter error)
    {
        var due = ShortestPause;
        return status =>
        {
            if (clock.Elapsed >= due && status.State is StudyState.Running or StudyState.Paused)
            {
                due = clock.Elapsed + TimeSpan.FromTicks(Math.Clamp(clock.Elapsed.Ticks / 4, ShortestPause.Ticks, LongestPause.Ticks));
                error.WriteLine($"{name}: {Describe(status)}");
            }
        };
    }

    private static string Describe(StudyStatus status) => string.Join(", ", new[]
    {
        Wording.Percent(status.Done, status.Total),
        $"{status.Done:N0} done",
        status.Failures > 0 ? $"{status.Failures:N0} failed" : null,
        status.State == StudyState.Paused ? "paused" : $"{Wording.Speed(status.ReplicatesPerSecond)}/s",
        status.TimeLeft is { } left ? $"about {Wording.Duration(left)} left" : null,
    }.OfType<string>());
}
