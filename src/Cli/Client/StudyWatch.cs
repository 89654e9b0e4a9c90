using System.Diagnostics;
using OtGof.Web.Api;
using OtGof.Reports.Text;

namespace OtGof.Cli.Client;

/// <summary>Follows a study to its end, however long the coordinator is away.</summary>
internal sealed class StudyWatch(ApiClient client, TextWriter progress)
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan BetweenLoggedLines = TimeSpan.FromSeconds(30);
    private readonly bool rewritesLine = !Console.IsErrorRedirected;
    private readonly Stopwatch sinceLine = Stopwatch.StartNew();
    private string? news;

    public async Task<int> FollowAsync(StudyDocument study, CancellationToken cancellation)
    {
        try
        {
            while (study.State is "running" or "paused")
            {
                await Task.Delay(Poll, cancellation);
                study = await LookAsync(study, cancellation);
            }
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            Say($"The study goes on. 'otgof cancel {study.Id}' ends it.");
            return ExitCode.Interrupted;
        }

        Say(StatusText.Line(study));
        return study.State == "done" ? ExitCode.Done : ExitCode.Failed;
    }

    private async Task<StudyDocument> LookAsync(StudyDocument study, CancellationToken cancellation)
    {
        try
        {
            study = await client.StatusAsync(study.Id, cancellation);
        }
        catch (ServerUnavailableException away)
        {
            Announce($"{away.Message} Still waiting.");
            return study;
        }

        Announce(study.State == "paused" ? $"The study is paused. 'otgof resume {study.Id}' continues it." : study.Reason);
        if (rewritesLine)
        {
            progress.Write($"\r\e[K{Wording.Percent(study.Done, study.Total)} of {study.Total:N0} replicates{StatusText.TimeLeft(study)}");
        }
        else if (study.State == "running" && sinceLine.Elapsed > BetweenLoggedLines)
        {
            Say(StatusText.Line(study));
        }

        return study;
    }

    private void Announce(string? latest)
    {
        if (latest is not null && latest != news)
        {
            Say(latest);
        }

        news = latest;
    }

    private void Say(string line)
    {
        progress.WriteLine((rewritesLine ? "\r\e[K" : "") + TerminalText.Safe(line));
        sinceLine.Restart();
    }
}
