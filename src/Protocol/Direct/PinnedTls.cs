using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace OtGof.Protocol.Direct;

/// <summary>Mutual TLS in which each end knows the other's certificate by its hash, so no authority, name or clock matters.</summary>
/// <param name="own">This end's certificate and key, as PKCS #12.</param>
/// <param name="peerHash">The SHA-256 of the only certificate that the other end may show.</param>
internal sealed class PinnedTls(byte[] own, string peerHash)
{
    private static readonly TimeSpan HandshakeTimeout = TimeSpan.FromSeconds(20);

    private readonly SslStreamCertificateContext certificate =
        SslStreamCertificateContext.Create(X509CertificateLoader.LoadPkcs12(own, password: null), null, offline: true);

    /// <summary>A new key with its self-signed certificate, as PKCS #12, and the hash by which the other end knows it.</summary>
    public static (byte[] Pkcs12, string Hash) NewIdentity(string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var now = DateTimeOffset.UtcNow;
        using var made = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(now.AddDays(-1), now.AddYears(1));
        return (made.ExportPkcs12(Pkcs12ExportPbeParameters.Pbes2Aes256Sha256, password: ""), HashOf(made));
    }

    /// <summary>Takes the socket over, and closes it if the handshake fails.</summary>
    public Task<MessageStream> AcceptAsync(Socket socket, CancellationToken cancellation)
    {
        var options = new SslServerAuthenticationOptions
        {
            ServerCertificateContext = certificate,
            ClientCertificateRequired = true,
            CertificateChainPolicy = Offline(),
        };
        return ShakeHandsAsync(socket, (stream, limit) => stream.AuthenticateAsServerAsync(options, limit), cancellation);
    }

    /// <inheritdoc cref="AcceptAsync"/>
    public Task<MessageStream> ConnectAsync(Socket socket, CancellationToken cancellation)
    {
        var options = new SslClientAuthenticationOptions
        {
            ClientCertificateContext = certificate,
            TargetHost = "",
            AllowTlsResume = false,
            CertificateChainPolicy = Offline(),
        };
        return ShakeHandsAsync(socket, (stream, limit) => stream.AuthenticateAsClientAsync(options, limit), cancellation);
    }

    private static string HashOf(X509Certificate certificate) => certificate.GetCertHashString(HashAlgorithmName.SHA256);

    // .NET builds a chain whatever the callback decides, and would fetch what a stranger's certificate points to.
    private static X509ChainPolicy Offline() => new()
    {
        TrustMode = X509ChainTrustMode.CustomRootTrust,
        RevocationMode = X509RevocationMode.NoCheck,
        DisableCertificateDownloads = true,
    };

    private async Task<MessageStream> ShakeHandsAsync(
        Socket socket, Func<SslStream, CancellationToken, Task> authenticate, CancellationToken cancellation)
    {
        var stream = new SslStream(
            new NetworkStream(socket, ownsSocket: true), false, (_, peer, _, _) => peer is not null && HashOf(peer) == peerHash);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(HandshakeTimeout);
        try
        {
            socket.NoDelay = true;
            await authenticate(stream, limit.Token);
            return new MessageStream(stream);
        }
        catch
        {
            await stream.DisposeAsync();
            throw;
        }
    }
}
