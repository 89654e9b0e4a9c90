using OtGof.Cli.Client;
using OtGof.Reports.Text;
using OtGof.Web.Api;

namespace OtGof.Cli.Studies;

/// <summary>Follows a study to its end, here or on a cluster, and however long a coordinator is away.</summary>
internal static class StudyWatch
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);

    /// <summary>Shows the progress that <paramref name="poll"/> reports, and returns the study's last status.</summary>
    public static async Task<StudyDocument> FollowAsync(
        StudyDocument study, Func<Task<StudyDocument>> poll, TextWriter error, CancellationToken cancellation)
    {
        using var line = new ProgressLine(study.Name, error);
        string? lastNews = null;
        while (study.State is "running" or "paused")
        {
            await Task.Delay(PollInterval, cancellation);
            string? news;
            try
            {
                study = await poll();
                news = NewsOf(study);
            }
            catch (ServerUnavailableException away)
            {
                news = $"{away.Message} Still waiting.";
            }

            if (news is not null && news != lastNews)
            {
                line.Say(news);
            }

            lastNews = news;
            if (study.State == "running")
            {
                line.Show((double)study.Done / Math.Max(study.Total, 1), () => Describe(study), study.MayGrow);
            }
        }

        return study;
    }

    private static string? NewsOf(StudyDocument study) => study.State switch
    {
        "paused" => $"The study is paused. 'otgof resume {study.Id}' or the dashboard continues it.",
        "running" => study.Reason,
        _ => null,
    };

    private static string Describe(StudyDocument study) =>
        $"{(study.MayGrow ? $"round {study.OpenRound}, " : "")}{study.Done:N0} done"
        + $"{(study.Failures > 0 ? $", {study.Failures:N0} failed" : "")}, "
        + $"{Wording.Speed(study.ReplicatesPerSecond)}/s{StatusText.TimeLeft(study)}";
}
