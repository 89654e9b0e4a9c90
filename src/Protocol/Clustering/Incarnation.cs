using Akka;
using Akka.Actor;
using Akka.Cluster;

namespace OtGof.Protocol.Clustering;

/// <summary>Why a member starts over, if that is news, and through whom it joins then, if not through its seeds.</summary>
internal sealed record Rejoin(string? Reason, Address? Through = null)
{
    /// <summary>Whether the next attempt is likely to fail in the same way, so that the member should back off.</summary>
    public bool IsFutile { get; init; }
}

/// <summary>One life of a member, from joining to removal. Akka never readmits a removed member, so a process may need several.</summary>
internal sealed class Incarnation
{
    private static readonly TimeSpan LeaveTimeout = TimeSpan.FromSeconds(10);

    private readonly TaskCompletionSource<Rejoin> ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<Done> mayLeave = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly IReadOnlyList<Endpoint> seeds;
    private readonly CoordinatedShutdown shutdown;

    public Incarnation(ActorSystem system, IReadOnlyList<Endpoint> seeds)
    {
        this.seeds = seeds;
        System = system;
        Cluster = Cluster.Get(system);

        // Akka shuts down whoever calls a peer and fails the TLS handshake. A node with other certificates must not do that to a
        // coordinator, so the shutdown waits in its first phase until this member wants to go.
        shutdown = CoordinatedShutdown.Get(system);
        shutdown.AddTask(CoordinatedShutdown.PhaseBeforeServiceUnbind, "wait-until-leaving", () => mayLeave.Task);
    }

    public ActorSystem System { get; }

    public Cluster Cluster { get; }

    public string Name => Endpoint.Of(Cluster.SelfAddress).ToString();

    public Task<Rejoin> Ended => ended.Task;

    public bool IsUp => !Cluster.IsTerminated && Cluster.SelfMember.Status is MemberStatus.Up or MemberStatus.WeaklyUp;

    /// <summary>Whether a call to a peer has failed in the TLS handshake, which alone starts a shutdown unasked.</summary>
    public bool HasFailedHandshake => shutdown.ShutdownReason is not null;

    public IReadOnlyList<Member> Coordinators => [.. Cluster.State.Members.Where(member => member.HasRole(Roles.Coordinator))];

    public void End(Rejoin rejoin) => ended.TrySetResult(rejoin);

    public bool Reaches(Address address) =>
        Cluster.State is var state && state.Members.Any(member => member.Address == address && !state.Unreachable.Contains(member));

    /// <summary>Every address that a seed may have now. A restarted container may have another one.</summary>
    public async Task<IReadOnlyList<Address>> ResolveSeedsAsync() =>
        [.. (await Task.WhenAll(seeds.Select(seed => seed.ToAddressesAsync(Cluster.SelfAddress)))).SelectMany(all => all).Distinct()];

    /// <summary>One that starts over does not wait to be seen out: if it was fenced off, it must stop writing now.</summary>
    public async Task StopAsync()
    {
        if (IsUp && !Ended.IsCompleted)
        {
            mayLeave.SetResult(Done.Instance);
            await Task.WhenAny(shutdown.Run(CoordinatedShutdown.ClrExitReason.Instance), Task.Delay(LeaveTimeout));
        }

        await System.Terminate();
    }
}
