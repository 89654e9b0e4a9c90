using OtGof.Coordinator.Service;
using OtGof.Protocol.Clustering;
using OtGof.Reports.Text;

namespace OtGof.Web.Dashboard;

/// <summary>The members, summed up for a glance.</summary>
internal sealed class ClusterHealth(IReadOnlyList<MemberView> members)
{
    private readonly MemberView[] up = [.. members.Where(member => member.State == "up")];

    public int Threads => up.Sum(member => member.Threads);

    public int BusyThreads => up.Sum(member => member.BusyThreads);

    public double ReplicatesPerSecond => up.Sum(member => member.ReplicatesPerSecond);

    /// <summary>Such as "3 nodes, 1 coordinator up".</summary>
    public string UpByRole => up is [] ? "" : $"{CountByRole(up)} up";

    public (string Words, Tone Tone) Verdict => (Count("unreachable"), Count("lost"), members.Count(IsRefused)) switch
    {
        ( > 0 and var unreachable, _, _) => ($"{unreachable:N0} unreachable", Tone.Bad),
        (_, > 0, _) => ($"{CountByRole(members.Where(member => member.State == "lost"))} lost", Tone.Bad),
        (_, _, > 0 and var refused) => ($"{Numbers.Count(refused, "node")} refused", Tone.Warn),
        _ => Threads == 0 ? ("No workers", Tone.Warn) : ("Healthy", Tone.Good),
    };

    public static Tone ToneOf(MemberView member) => member.State switch
    {
        "up" => IsRefused(member) ? Tone.Warn : Tone.Good,
        "unreachable" or "lost" => Tone.Bad,
        "left" => Tone.Plain,
        _ => Tone.Busy,
    };

    /// <summary>A list that is cut short must still show the members that need attention.</summary>
    public static IEnumerable<MemberView> WorstFirst(IEnumerable<MemberView> members) => members
        .OrderByDescending(member => ToneOf(member) is Tone.Busy ? Tone.Good : ToneOf(member))
        .ThenBy(member => member.Role == Roles.Node)
        .ThenBy(member => member.Address, StringComparer.Ordinal);

    private static string CountByRole(IEnumerable<MemberView> some) => string.Join(
        ", ",
        some.CountBy(member => member.Role).OrderByDescending(role => role.Value).Select(role => Numbers.Count(role.Value, role.Key)));

    private static bool IsRefused(MemberView member) => member is { State: "up", Reason: not null };

    private int Count(string state) => members.Count(member => member.State == state);
}
