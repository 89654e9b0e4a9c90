using Akka.Actor;
using Akka.Cluster;

namespace OtGof.Protocol.Clustering;

/// <summary>Why a member starts over, if that is news, and through whom it joins then, if not through its seeds.</summary>
internal sealed record Rejoin(string? Reason, Address? Through = null);

/// <summary>One life of a member, from joining to removal. Akka never readmits a removed member, so a process may need several.</summary>
internal sealed class Incarnation(ActorSystem system, IReadOnlyList<Endpoint> seeds)
{
    private readonly TaskCompletionSource<Rejoin> ended = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public ActorSystem System => system;

    public Cluster Cluster { get; } = Cluster.Get(system);

    public string Name => Endpoint.Of(Cluster.SelfAddress).ToString();

    public Task<Rejoin> Ended => ended.Task;

    public IReadOnlyList<Member> Coordinators => [.. Cluster.State.Members.Where(member => member.HasRole(Roles.Coordinator))];

    public void End(Rejoin rejoin) => ended.TrySetResult(rejoin);

    public bool Reaches(Address address) =>
        Cluster.State is var state && state.Members.Any(member => member.Address == address && !state.Unreachable.Contains(member));

    /// <summary>The seeds whose names are known now. A restarted container may have another address.</summary>
    public async Task<IReadOnlyList<Address>> ResolveSeedsAsync() =>
        [.. (await Task.WhenAll(seeds.Select(seed => seed.ToAddressAsync(Cluster.SelfAddress)))).OfType<Address>()];
}
