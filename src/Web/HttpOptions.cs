using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using OtGof.Web.Safety;

namespace OtGof.Web;

/// <summary>Where the API listens and how it is protected. Not a record, whose ToString would print the token.</summary>
internal sealed class HttpOptions(string url)
{
    /// <summary>Overrides the token in <see cref="Certs"/>.</summary>
    public string? Token { get; init; }

    /// <summary>A folder made by "otgof certs".</summary>
    public string? Certs { get; init; }

    public bool Insecure { get; init; }

    public Uri Url => WebAddress.Parse(url, "--http");

    /// <summary>Refuses a bad or unsafe setting before anything has started.</summary>
    public void Check()
    {
        bool isProtected = Secret() is not null && Url.Scheme == Uri.UriSchemeHttps;
        if (!Insecure && !isProtected && !Addresses().All(IPAddress.IsLoopback))
        {
            throw new InputException(
                $"{url} can be reached from other machines, so the API needs TLS and a token. Run 'otgof certs DIR --host NAME', "
                + "then give --certs DIR and an https:// address. On a network that you trust, --insecure does without.");
        }

        Certificate()?.Dispose();
    }

    public string? Secret() => AccessToken.Find(Token, Certs);

    /// <summary>Left to itself, Kestrel would take any host name to mean every interface.</summary>
    public IPAddress[] Addresses()
    {
        try
        {
            return IPAddress.TryParse(Url.DnsSafeHost, out var address) ? [address]
                : Url.IsLoopback ? [IPAddress.Loopback]
                : [.. Dns.GetHostAddresses(Url.IdnHost).Distinct()];
        }
        catch (SocketException)
        {
            throw new InputException($"--http names the host '{Url.Host}', which is unknown here.");
        }
    }

    /// <summary>Null for plain HTTP.</summary>
    public X509Certificate2? Certificate()
    {
        if (Url.Scheme != Uri.UriSchemeHttps)
        {
            return null;
        }

        string path =
            Path.Combine(Certs ?? throw new InputException($"{url} needs --certs DIR, which 'otgof certs DIR' makes."), "api.pfx");
        try
        {
            var certificate = X509CertificateLoader.LoadPkcs12(File.ReadAllBytes(path), password: null);
            if (!certificate.HasPrivateKey)
            {
                throw new InputException($"{path} holds no private key.");
            }

            return certificate;
        }
        catch (Exception error) when (error is CryptographicException or IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read the API's certificate {path}: {error.Message}");
        }
    }
}
