using System.Net;
using System.Security.Cryptography;
using System.Text.Json;

namespace OtGof.Protocol.Direct;

/// <summary>All that a node needs to help one run. It is a secret, and worthless once that run has ended.</summary>
/// <param name="Addresses">Where the run listens, as ADDRESS:PORT.</param>
/// <param name="RunCertificateHash">By this a node knows the run, whose key is never written down.</param>
/// <param name="NodeCertificate">With its key, as PKCS #12.</param>
internal sealed record JoinFile(IReadOnlyList<string> Addresses, string RunCertificateHash, byte[] NodeCertificate)
{
    public const string Name = "join.json";

    private const int MaxCharacters = 1 << 20;

    private static readonly JsonSerializerOptions Format = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>The full paths of the run's plug-ins. The files themselves never travel.</summary>
    public IReadOnlyList<string> Plugins { get; init; } = [];

    public int? ScriptTimeout { get; init; }

    /// <summary>The path "-" stands for standard input.</summary>
    public static JoinFile Read(string path)
    {
        if (path != "-" && !File.Exists(path))
        {
            throw new InputException($"--join: there is no file {path}. 'otgof run --listen' writes it, and removes it when the run ends.");
        }

        try
        {
            using var reader = path == "-" ? new StreamReader(Console.OpenStandardInput()) : new StreamReader(path);
            var text = new char[MaxCharacters];
            var file = JsonSerializer.Deserialize<JoinFile>(text.AsSpan(0, reader.ReadBlock(text)), Format);
            if (file is null || file.Endpoints().Count == 0 || file.Plugins.Any(string.IsNullOrEmpty))
            {
                throw new FormatException();
            }

            _ = file.NodeTls();
            return file;
        }
        catch (Exception error)
            when (error is JsonException or FormatException or ArgumentException or CryptographicException or NotSupportedException)
        {
            throw new InputException($"--join: {(path == "-" ? "the input" : path)} is not a file that 'otgof run --listen' wrote.");
        }
    }

    public IReadOnlyList<IPEndPoint> Endpoints() => [.. Addresses.Select(address => IPEndPoint.Parse(address))];

    public PinnedTls NodeTls() => new(NodeCertificate, RunCertificateHash);

    public string ToJson() => JsonSerializer.Serialize(this, Format) + "\n";
}
