using System.Diagnostics;
using Akka.Actor;
using Microsoft.Extensions.Logging;

namespace OtGof.Protocol.Clustering;

/// <summary>Takes each incarnation of a member into the cluster, or ends it so that another can try.</summary>
internal sealed class Joining(MemberOptions options, MutualTls? tls, ILogger log)
{
    private const int MaxDoublings = 6;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan JoinTimeout = TimeSpan.FromSeconds(5);

    // When one seed has foreign certificates, another may still answer.
    private static readonly TimeSpan ForeignTimeout = TimeSpan.FromSeconds(1.5);

    // Incarnations in a row that ended without an answer from anyone.
    private int unanswered;

    /// <summary>Another way in while the seeds are down.</summary>
    public IReadOnlyList<Address> KnownCoordinators { get; set; } = [];

    /// <summary>How many incarnations in a row found only a peer with foreign certificates.</summary>
    public int ForeignAnswers { get; private set; }

    /// <summary>Returns when the incarnation is up or has ended.</summary>
    public async Task RunAsync(Incarnation incarnation, Address? through, CancellationToken stop)
    {
        var self = incarnation.Cluster.SelfAddress;
        var seeds = await incarnation.ResolveSeedsAsync();
        int? refusalsBefore = tls?.Refusals;
        int foreignBefore = ForeignAnswers;
        ForeignAnswers = 0;
        incarnation.Cluster.JoinSeedNodes(through is null ? await ContactsAsync(self, seeds) : [through]);

        var waited = Stopwatch.StartNew();
        for (int waits = 0; !incarnation.IsUp && !incarnation.Ended.IsCompleted; await Task.Delay(PollInterval, stop))
        {
            if (incarnation.Reaches(self))
            {
                unanswered = 0;
            }
            else if (incarnation.HasFailedHandshake && tls?.Refusals > refusalsBefore && waited.Elapsed > ForeignTimeout)
            {
                ForeignAnswers = foreignBefore + 1;
                incarnation.End(new("the TLS handshake failed; do the seeds have the same certificates?") { IsFutile = true });
            }
            else if (waited.Elapsed > JoinTimeout)
            {
                await OnTimeoutAsync(incarnation, through, seeds, ++waits);
                waited.Restart();
            }
        }

        unanswered = incarnation.IsUp ? 0 : unanswered;
    }

    // Akka lets a member found a cluster if it is the first of its own contacts.
    private async Task<IEnumerable<Address>> ContactsAsync(Address self, IReadOnlyList<Address> seeds)
    {
        bool mayFound = options.Seeds.Count == 0 || (await options.Seeds[0].ToAddressesAsync(self)).Contains(self);
        return mayFound ? seeds.Prepend(self).Distinct() : seeds.Union(KnownCoordinators).Where(address => address != self);
    }

    private async Task OnTimeoutAsync(Incarnation incarnation, Address? through, IReadOnlyList<Address> seeds, int waits)
    {
        if (through is not null)
        {
            incarnation.End(new($"{Endpoint.Of(through)} does not answer"));
        }
        else if (!seeds.ToHashSet().SetEquals(await incarnation.ResolveSeedsAsync()))
        {
            incarnation.End(new("a seed has a new address"));
        }
        else if (waits >= 1 << Math.Min(unanswered, MaxDoublings))
        {
            if (unanswered++ == 0)
            {
                log.StillJoining(string.Join(",", options.Seeds));
            }

            // Akka can lose every reply to a member that came back on its port within a second, until that has a new identity.
            incarnation.End(new(Reason: null));
        }
    }
}
