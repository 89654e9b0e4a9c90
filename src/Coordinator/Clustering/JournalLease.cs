using Akka.Actor;
using Akka.Cluster;
using OtGof.Coordinator.Journal;
using OtGof.Protocol.Clustering;

namespace OtGof.Coordinator.Clustering;

/// <summary>
/// Lets only one cluster write to a journal. Within that cluster, sharding gives each study one writer. In the moment before a loser
/// notices, the journal's unique key on study and sequence number refuses the second of two writes.
/// </summary>
internal sealed class JournalLease(Incarnation incarnation, Database database)
{
    // A coordinator that died while holding the lease is still this cluster's, after it has been removed.
    private readonly HashSet<string> ownMembers = [];

    public bool IsHeld { get; private set; }

    /// <summary>If another cluster holds the lease, ends the incarnation, so that this coordinator stops and joins that cluster.</summary>
    public async Task RenewAsync(CancellationToken cancellation)
    {
        // A holder that has only just joined may be news to this member, so look at the members again after a refusal.
        string? holder = await ClaimAsync(cancellation);
        if (holder is not null)
        {
            await Task.Delay(TimeSpan.FromSeconds(1), cancellation);
            holder = await ClaimAsync(cancellation);
        }

        IsHeld = holder is null;
        if (holder is not null)
        {
            var address = Address.Parse(holder.Split('#')[0]);
            incarnation.End(new Rejoin($"another cluster holds the database, through {Endpoint.Of(address)}", address));
        }
    }

    private static string NameOf(UniqueAddress member) => $"{member.Address}#{member.Uid}";

    private Task<string?> ClaimAsync(CancellationToken cancellation)
    {
        ownMembers.UnionWith(incarnation.Coordinators.Select(member => NameOf(member.UniqueAddress)));
        return database.ClaimAsync(NameOf(incarnation.Cluster.SelfUniqueAddress), ownMembers, cancellation);
    }
}
