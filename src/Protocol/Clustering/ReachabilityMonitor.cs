using Akka.Actor;
using Akka.Cluster;
using Microsoft.Extensions.Logging;

namespace OtGof.Protocol.Clustering;

/// <summary>
/// Finds out whom this member reaches itself, and carries out what <see cref="Downing"/> decides. Every member probes the voters; the
/// coordinators also watch everyone through Akka's failure detector. Time is counted in ticks, so a suspended member blames nobody.
/// </summary>
internal sealed class ReachabilityMonitor : ReceiveActor, IWithTimers
{
    public const string Name = "reachability";

    private const int UnreachableTicksUntilLost = 6;

    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(500);

    private readonly HashSet<UniqueAddress> everHeard = [];
    private readonly Incarnation incarnation;
    private readonly Cluster cluster;
    private readonly ILogger log;
    private OrderedDictionary<UniqueAddress, Voter> voters = [];
    private Dictionary<Address, int> unreachableTicks = [];

    public ReachabilityMonitor(Incarnation incarnation, ILogger log)
    {
        this.incarnation = incarnation;
        this.log = log;
        cluster = incarnation.Cluster;

        Receive<Tick>(_ => OnTick());
        Receive<Probe>(Answer, probe => probe.Uid == cluster.SelfUniqueAddress.Uid);
        Receive<ProbeAck>(OnAnswer);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private bool IsCoordinator => cluster.SelfRoles.Contains(Roles.Coordinator);

    public static Props Of(Incarnation incarnation, ILogger log) => Props.Create(() => new ReachabilityMonitor(incarnation, log));

    protected override void PreStart() => Self.Tell(new Tick());

    private void OnTick()
    {
        if (cluster.IsTerminated || cluster.SelfMember.Status == MemberStatus.Down)
        {
            StartOver("the cluster has dropped this member");
            return;
        }

        List<Member> members = [.. cluster.State.Members.Where(member => member.Status is not (MemberStatus.Down or MemberStatus.Exiting))];
        if (members.Count > 0 && members.TrueForAll(member => Roles.Of(member) == Roles.Node))
        {
            // A new coordinator will go to a seed, and never find these nodes.
            incarnation.End(new Rejoin("only nodes are left in this cluster"));
            return;
        }

        ProbeVoters(members);
        if (Downing.MustLeave(cluster.SelfAddress, voters.Values))
        {
            StartOver("this member is cut off");
            return;
        }

        if (IsCoordinator)
        {
            DownLost(members);
        }

        Timers.StartSingleTimer(nameof(Tick), new Tick(), TickInterval);
    }

    // The coordinators vote. Until there is one, the seeds are all that holds the others together.
    private void ProbeVoters(List<Member> members)
    {
        var up = members.Where(member => member.Status is MemberStatus.Up or MemberStatus.Leaving).Order(Member.AgeOrdering).ToList();
        string role = IsCoordinator || up.Exists(member => member.HasRole(Roles.Coordinator)) ? Roles.Coordinator : Roles.Seed;
        var before = voters;
        voters = [];
        foreach (var member in up.Where(member => member.HasRole(role)).Select(member => member.UniqueAddress))
        {
            var voter = before.GetValueOrDefault(member) ?? new Voter(member.Address, 0, []);
            voters[member] = voter with { MissedProbes = voter.MissedProbes + 1 };
            Context.ActorSelection(new RootActorPath(member.Address) / "user" / Name).Tell(new Probe { Uid = member.Uid });
        }
    }

    private void Answer(Probe probe) => Sender.Tell(new ProbeAck
    {
        Uid = probe.Uid,
        Hears = { voters.Where(voter => voter.Value.IsHeard && everHeard.Contains(voter.Key)).Select(voter => voter.Key.Uid) },
    });

    private void OnAnswer(ProbeAck ack)
    {
        if (voters.Keys.FirstOrDefault(member => member.Uid == ack.Uid) is { } member)
        {
            everHeard.Add(member);
            var hears = voters.Keys.Where(other => ack.Hears.Contains(other.Uid)).Select(other => other.Address);
            voters[member] = new Voter(member.Address, 0, [.. hears]);
        }
    }

    private void DownLost(List<Member> members)
    {
        unreachableTicks = members
            .Where(member => !voters.ContainsKey(member.UniqueAddress) && !cluster.FailureDetector.IsAvailable(member.Address))
            .DistinctBy(member => member.Address)
            .ToDictionary(member => member.Address, member => unreachableTicks.GetValueOrDefault(member.Address) + 1);
        var lostOthers = unreachableTicks.Where(entry => entry.Value >= UnreachableTicksUntilLost).Select(entry => entry.Key);
        foreach (var address in Downing.ToDown(cluster.SelfAddress, voters.Values, lostOthers))
        {
            string role = Roles.Of(members.First(member => member.Address == address));
            string text = $"Dropped the {role} at {Endpoint.Of(address)}, which does not answer. If it is still running, "
                + $"a firewall blocks its port {address.Port} or the coordinator's port {cluster.SelfAddress.Port}.";
            log.Notice(LogLevel.Warning, text);
            Context.System.EventStream.Publish(Notice.Of(text, DateTimeOffset.UtcNow, isWarning: true));
            cluster.Down(address);
        }
    }

    private void StartOver(string cause)
    {
        var silent = voters.Where(voter => !voter.Value.IsHeard).Select(voter => voter.Key).ToList();
        string reason = silent.Count == 0
            ? cause
            : $"{cause}: no answer from {string.Join(", ", silent.Select(member => Endpoint.Of(member.Address)))}, "
                + "which is down, or a firewall blocks that port";
        incarnation.End(new Rejoin(reason) { IsFutile = !silent.TrueForAll(everHeard.Contains) });
    }

    private sealed record Tick;
}
