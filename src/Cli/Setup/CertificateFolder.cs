using System.Buffers.Text;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace OtGof.Cli.Setup;

/// <summary>Makes everything that a cluster needs to leave loopback: an authority, two certificates signed by it, and a token.</summary>
internal static class CertificateFolder
{
    private const string ServerUse = "1.3.6.1.5.5.7.3.1", ClientUse = "1.3.6.1.5.5.7.3.2";

    // Machines in a cluster rarely agree on the time.
    private static readonly TimeSpan ClockSkew = TimeSpan.FromDays(1);

    /// <summary>The authority's key is not kept, so nobody who reads the folder later can sign another certificate.</summary>
    public static void Create(string folder, IEnumerable<string> apiHosts, DateTimeOffset expiry)
    {
        using var key = RSA.Create(2048);
        using var authority = Authority(key, expiry);
        (string Name, byte[] Content, bool IsPrivate)[] files =
        [
            ("ca.pem", Encoding.ASCII.GetBytes(authority.ExportCertificatePem() + "\n"), false),

            // Every worker holds this one, so its name is one that no API can have.
            ("cluster.pfx", Issue(authority, "OtGof cluster", ["cluster.otgof.invalid"], ServerUse, ClientUse), true),
            ("api.pfx", Issue(authority, "OtGof API", [.. apiHosts, "localhost", "127.0.0.1", "::1"], ServerUse), true),
            ("token", Encoding.ASCII.GetBytes(Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32)) + "\n"), true),
        ];

        if (files.Select(file => Path.Combine(folder, file.Name)).FirstOrDefault(Path.Exists) is { } taken)
        {
            throw new InputException($"{taken} exists already, and certificates are never overwritten. Choose a new folder.");
        }

        Directory.CreateDirectory(folder);
        foreach (var (name, content, isPrivate) in files)
        {
            Action<string, byte[]> write = isPrivate ? PrivateFile.Create : File.WriteAllBytes;
            write(Path.Combine(folder, name), content);
        }
    }

    private static X509Certificate2 Authority(RSA key, DateTimeOffset expiry)
    {
        var request = Request($"OtGof authority {RandomNumberGenerator.GetHexString(8)}", key);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority(pathLengthConstraint: 0));
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign, critical: true));
        return request.CreateSelfSigned(DateTimeOffset.UtcNow - ClockSkew, expiry);
    }

    private static byte[] Issue(X509Certificate2 authority, string name, string[] hosts, params string[] uses)
    {
        const X509KeyUsageFlags KeyUses = X509KeyUsageFlags.DigitalSignature | X509KeyUsageFlags.KeyEncipherment;
        using var key = RSA.Create(2048);
        var request = Request(name, key);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForEndEntity(critical: true));
        request.CertificateExtensions.Add(new X509KeyUsageExtension(KeyUses, critical: true));
        request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension([.. uses.Select(use => new Oid(use))], critical: false));
        request.CertificateExtensions.Add(X509AuthorityKeyIdentifierExtension.CreateFromCertificate(authority, true, false));
        request.CertificateExtensions.Add(NamesOf(hosts));
        using var certificate = request.Create(authority, authority.NotBefore, authority.NotAfter, RandomNumberGenerator.GetBytes(16));
        using var withKey = certificate.CopyWithPrivateKey(key);
        return withKey.ExportPkcs12(Pkcs12ExportPbeParameters.Pbes2Aes256Sha256, password: "");
    }

    private static CertificateRequest Request(string name, RSA key)
    {
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false));
        return request;
    }

    private static X509Extension NamesOf(string[] hosts)
    {
        var names = new SubjectAlternativeNameBuilder();
        foreach (string host in hosts.Distinct(StringComparer.OrdinalIgnoreCase))
        {
            if (Uri.CheckHostName(host) == UriHostNameType.Dns && Ascii.IsValid(host) && !host.StartsWith('-'))
            {
                names.AddDnsName(host);
            }
            else if (!host.Contains('[') && IPAddress.TryParse(host, out var address))
            {
                names.AddIpAddress(address);
            }
            else
            {
                throw new InputException($"--host '{host}' is not a host name or an IP address. Leave out the scheme and the port.");
            }
        }

        return names.Build();
    }
}
