using System.Globalization;
using Akka.Actor;

namespace OtGof.Protocol.Clustering;

/// <summary>HOST:PORT as a user wrote it.</summary>
internal sealed record Endpoint(string Host, int Port)
{
    public static IReadOnlyList<Endpoint> ParseList(string text) =>
        [.. text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(Parse)];

    /// <summary>Without a port, it is 0 for a free one.</summary>
    public static Endpoint ParseListen(string text)
    {
        bool isBare = Uri.CheckHostName(text) != UriHostNameType.Unknown && !text.Contains("]:", StringComparison.Ordinal);
        return (isBare ? new(text.Trim('[', ']'), 0) : TryParse(text))
            ?? throw new InputException($"--listen: \"{text}\" is not HOST or HOST:PORT, such as head.example.org or 10.0.0.5:4054.");
    }

    public static Endpoint Of(Address address) => new(address.Host!.Trim('[', ']'), address.Port!.Value);

    /// <summary>
    /// Where a member of the same kind of cluster as <paramref name="self"/> may be; nowhere while the name is unknown.
    /// Akka drops a message unless it spells the host as its receiver does, so members go by number.
    /// </summary>
    public async Task<IReadOnlyList<Address>> ToAddressesAsync(Address self)
    {
        var numbers = await HostAddresses.ResolveAsync(Host);
        return [.. numbers.Where(number => number.AddressFamily == numbers[0].AddressFamily)
            .Select(number => new Address(self.Protocol, self.System, Bracket(number.ToString()), Port))];
    }

    public override string ToString() => $"{Bracket(Host)}:{Port}";

    private static string Bracket(string host) => host.Contains(':') ? $"[{host}]" : host;

    private static Endpoint Parse(string text) =>
        (TryParse(text) is { Port: > 0 } seed ? seed : null)
        ?? throw new InputException($"--seeds: \"{text}\" is not HOST:PORT, such as 127.0.0.1:4053.");

    private static Endpoint? TryParse(string text)
    {
        int colon = text.LastIndexOf(':');
        string host = text[..Math.Max(colon, 0)].Trim('[', ']');
        return Uri.CheckHostName(host) != UriHostNameType.Unknown
            && ushort.TryParse(text.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture, out ushort port)
            ? new(host, port)
            : null;
    }
}
