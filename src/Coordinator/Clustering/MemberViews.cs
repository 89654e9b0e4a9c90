using Akka.Cluster;
using OtGof.Coordinator.Service;
using OtGof.Protocol.Clustering;

namespace OtGof.Coordinator.Clustering;

internal static class MemberViews
{
    public static IEnumerable<MemberView> Of(ClusterEvent.CurrentClusterState cluster) => cluster.Members.Select(member => new MemberView(
        Endpoint.Of(member.Address).ToString(),
        Roles.Of(member),
        member.Status switch
        {
            MemberStatus.Down or MemberStatus.Removed => "lost",
            MemberStatus.Leaving or MemberStatus.Exiting => "leaving",
            _ when cluster.Unreachable.Contains(member) => "unreachable",
            MemberStatus.Joining => "joining",
            _ => "up",
        },
        Threads: 0,
        BusyThreads: 0,
        ReplicatesPerSecond: 0,
        Reason: null));
}
