using OtGof.Coordinator.Service;
using OtGof.Protocol.Clustering;
using OtGof.Reports.Text;
using OtGof.Web.Api;

namespace OtGof.Web.Dashboard;

/// <summary>The first page: whether the cluster is well, what it is working on, and what has happened.</summary>
/// <param name="Origin">The address by which the browser came, for the commands that are shown.</param>
/// <param name="AcceptsStudies">False in a local run.</param>
/// <param name="IsNarrow">Whether the timeline must fit a telephone.</param>
internal sealed record OverviewPage(string Origin, bool AcceptsStudies, bool IsNarrow)
{
    private const int MaxMembers = 50, MaxEvents = 50;

    public StudyFilter Filter { get; init; } = new();

    public static Markup Frame(StudyFilter filter) =>
        $"""<h1 class="unseen">Overview</h1><div data-live="/live/overview?{filter.ToQuery()}">{Widgets.Waiting}</div>""";

    public Markup Of(ClusterView cluster, IReadOnlyList<StudyStatus> studies)
    {
        var health = new ClusterHealth(cluster.Members);
        return $"""
            {Tiles(health, studies)}
            {Markup.If(health.Threads == 0 && AcceptsStudies, NoWorkers(cluster))}
            <section class="card" id="studies">
              <h2>Studies</h2>{(studies.Count == 0 ? NoStudies() : Studies(studies, cluster.Now))}
            </section>
            {ShardTimeline.Of(cluster, IsNarrow)}
            <div class="pair" id="cluster">
              <section class="card" id="members"><h2>Members</h2>{Members(cluster.Members)}</section>
              <section class="card" id="events"><h2>Events</h2>{Events(cluster.Events)}</section>
            </div>
            """;
    }

    private static Markup Tiles(ClusterHealth health, IReadOnlyList<StudyStatus> studies)
    {
        var (verdict, tone) = health.Verdict;
        var others = studies.Where(study => study.State != StudyState.Running).CountBy(study => study.State).OrderBy(count => count.Key);
        return $"""
            <dl class="tiles" id="tiles">
              {Widgets.Tile("Cluster", verdict, health.UpByRole, tone)}
              {Widgets.Tile("Threads", $"{health.BusyThreads:N0} of {health.Threads:N0}", "busy")}
              {Widgets.Tile("Speed", Wording.Speed(health.ReplicatesPerSecond), "replicates a second")}
              {Widgets.Tile(
                  "Studies",
                  $"{studies.Count(study => study.State == StudyState.Running):N0} running",
                  string.Join(", ", others.Select(count => $"{count.Value:N0} {Spelling.Of(count.Key)}")))}
            </dl>
            """;
    }

    private static Markup Members(IReadOnlyList<MemberView> members) => $"""
        <div class="tall" tabindex="0" role="region" aria-label="Members">
        <table class="list">
          <thead><tr><th>Member</th><th>State</th><th class="number">Threads</th><th class="number">Replicates/s</th></tr></thead>
          <tbody>{Markup.Each(ClusterHealth.WorstFirst(members).Take(MaxMembers), member => $"""
            <tr>
              <th scope="row">{member.Address}<small>{member.Role}{(member.Reason is null ? "" : $": {member.Reason}")}</small></th>
              <td>{Widgets.Badge(member.State, ClusterHealth.ToneOf(member))}</td>
              <td class="number">{Markup.If(member.Threads > 0, $"{member.BusyThreads} of {member.Threads}")}</td>
              <td class="number">{Markup.If(member.Threads > 0, $"{Wording.Speed(member.ReplicatesPerSecond)}")}</td>
            </tr>
            """)}</tbody>
        </table>
        {Markup.If(members.Count > MaxMembers, Widgets.Aside($"And {members.Count - MaxMembers:N0} more, which otgof status lists."))}
        </div>
        """;

    private static Markup Events(IReadOnlyList<EventView> events) => events.Count == 0 ? Widgets.Aside("None yet.") : $"""
        <div class="tall" tabindex="0" role="region" aria-label="Events, the newest first">
        <ol class="events">{Markup.Each(events.Reverse().Take(MaxEvents), happened =>
            $"""<li>{Widgets.Time(happened.Time)}<span class="{(happened.IsWarning ? "warning" : "")}">{happened.Text}</span></li>""")}</ol>
        </div>
        """;

    private Markup Studies(IReadOnlyList<StudyStatus> studies, DateTimeOffset now) =>
        new StudyList(Filter, AcceptsStudies).Of(studies, now);

    private Markup NoWorkers(ClusterView cluster)
    {
        var contacts = cluster.Members.Where(member => member is { State: "up", Role: not Roles.Node })
            .ToLookup(member => member.Role == Roles.Seed);
        string seeds = string.Join(',', contacts[contacts.Contains(true)].Select(member => member.Address).DefaultIfEmpty("HOST:PORT"));
        return $"""
            <section class="card" id="no-workers">
              <h2>No worker is here</h2>
              <p>Studies wait until a node joins. Start one on each machine that has cores to spare:</p>
              {Widgets.Command($"otgof node --seeds {seeds}{CertsOption}")}
            </section>
            """;
    }

    private Markup NoStudies() => $"""
        <p>None yet. <a href="/submit">Start from an example</a>, or submit a file from a terminal:</p>
        {Widgets.Command($"otgof submit study.toml --server {Origin}{CertsOption}")}
        """;

    private string CertsOption => Origin.StartsWith("https:", StringComparison.Ordinal) ? " --certs DIR" : "";
}
