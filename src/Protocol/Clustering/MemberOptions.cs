using System.Net;

namespace OtGof.Protocol.Clustering;

/// <summary>Where a member listens, whom it joins, and how it proves itself.</summary>
/// <param name="Host">The name or address that it binds to, and that the others reach it by.</param>
/// <param name="Port">0 picks a free one.</param>
/// <param name="Seeds">Empty to found a cluster.</param>
internal sealed record MemberOptions(string Host, int Port, IReadOnlyList<Endpoint> Seeds)
{
    /// <summary>The folder with the certificates for mutual TLS.</summary>
    public string? Certs { get; init; }

    public bool Insecure { get; init; }

    /// <summary>Returns the address to bind to, unless it would be unsafe or unreachable.</summary>
    public async Task<IPAddress> CheckAsync()
    {
        if (Port is < 0 or > IPEndPoint.MaxPort)
        {
            throw new InputException($"--port must lie between 0 and {IPEndPoint.MaxPort}.");
        }

        var own = await HostAddresses.ResolveAsync(Host);
        if (own.Count == 0)
        {
            throw new InputException($"--host: the name \"{Host}\" is unknown.");
        }

        var seeds = await Task.WhenAll(Seeds.Select(seed => HostAddresses.ResolveAsync(seed.Host)));
        var address = HostAddresses.Facing(own, [.. seeds.SelectMany(addresses => addresses.Take(1))]);
        if (address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any))
        {
            throw new InputException($"--host {Host} cannot be called back. Give the name or address by which others reach this machine.");
        }

        if (!IPAddress.IsLoopback(address) && Certs is null && !Insecure)
        {
            throw new InputException(
                $"--host {Host} can be reached from other machines, which needs mutual TLS. Make certificates with \"otgof certs DIR\" "
                + "and give --certs DIR, or give --insecure if you trust everyone on the network.");
        }

        return address;
    }
}
