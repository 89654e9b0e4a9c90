using OtGof.Protocol;
using OtGof.Protocol.Clustering;

namespace OtGof.Coordinator.Service;

/// <summary>The dispatcher's answers in the types of <see cref="StudyService"/>.</summary>
internal static class Views
{
    private static readonly double MaxSecondsLeft = TimeSpan.FromDays(365_000).TotalSeconds;

    public static StudyStatus Of(StudyPage.Types.Entry entry) => new()
    {
        Id = entry.Summary.StudyId,
        Name = entry.Summary.Name,
        State = Enum.Parse<StudyState>(entry.Summary.Phase.ToString()),
        Reason = OrNull(entry.Summary.Reason) ?? OrNull(entry.Obstacle),
        Submitted = Time(entry.Summary.SubmittedUnixMs),
        Done = entry.Summary.Done,
        Total = entry.Summary.Total,
        OpenRound = entry.Summary.OpenRound > 0 ? entry.Summary.OpenRound : null,
        Failures = entry.Summary.Failures,
        Reused = entry.Summary.Reused,
        Finished = entry.Summary.Phase is Phase.Done or Phase.Cancelled ? LastActive(entry.Summary) : null,
        Elapsed = LastActive(entry.Summary) - Time(entry.Summary.SubmittedUnixMs),
        CoreHours = entry.Summary.CoreSeconds / 3600,
        ReplicatesPerSecond = entry.ReplicatesPerSecond,
        TimeLeft = entry.HasSecondsLeft ? TimeSpan.FromSeconds(Math.Min(entry.SecondsLeft, MaxSecondsLeft)) : null,
    };

    public static ClusterView Of(Overview overview, IEnumerable<MemberView> members)
    {
        // The dispatcher gives a node up before the cluster does, and remembers it for longer.
        var listed = members.DistinctBy(member => member.Address).ToDictionary(member => member.Address);
        foreach (var node in overview.Nodes.Where(node => listed.GetValueOrDefault(node.Address)?.Role is null or Roles.Node))
        {
            string state = OrNull(node.Departure) ?? listed.GetValueOrDefault(node.Address)?.State ?? "up";
            listed[node.Address] =
                new(node.Address, Roles.Node, state, node.Threads, node.BusyThreads, node.ReplicatesPerSecond, OrNull(node.Refusal));
        }

        var totals = overview.Totals;
        return new ClusterView(
            Time(overview.NowUnixMs),
            [.. listed.Values.OrderBy(member => member.Role == Roles.Node).ThenBy(member => member.Address, StringComparer.Ordinal)],
            [.. overview.Timeline.Select(Of)],
            [.. overview.Notices.Select(notice => new EventView(Time(notice.UnixMs), notice.IsWarning, notice.Text))],
            new EngineCounters(
                totals.ShardsIssued,
                totals.ShardsDone,
                totals.ShardsLost,
                totals.ShardsCrashed,
                totals.DuplicateResults,
                totals.ReplicatesStored,
                totals.BusySeconds));
    }

    private static ShardView Of(Overview.Types.Run run) => new(
        run.Address,
        run.Thread,
        run.StudyId,
        run.Replicates,
        Time(run.StartUnixMs),
        run.Outcome == Outcome.Running ? null : Time(run.EndUnixMs),
        Enum.Parse<ShardOutcome>(run.Outcome.ToString()));

    private static DateTimeOffset? LastActive(StudySummary study) => study switch
    {
        { Phase: Phase.Running } => DateTimeOffset.UtcNow,
        { UpdatedUnixMs: > 0 } => Time(Math.Max(study.UpdatedUnixMs, study.SubmittedUnixMs)),
        _ => null,
    };

    private static DateTimeOffset Time(long unixMs) => DateTimeOffset.FromUnixTimeMilliseconds(unixMs);

    private static string? OrNull(string text) => text == "" ? null : text;
}
