using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Akka.Remote.Transport.DotNetty;
using Microsoft.Extensions.Logging;

namespace OtGof.Protocol.Clustering;

/// <summary>
/// Admits only peers whose certificate the cluster's own authority issued. All roles share one, so names are not checked.
/// </summary>
internal sealed class MutualTls
{
    private static readonly TimeSpan WarningInterval = TimeSpan.FromMinutes(1);

    private readonly X509Certificate2 authority;
    private readonly ILogger log;
    private DateTime warned;
    private int refusals;

    public MutualTls(string folder, ILogger log)
    {
        this.log = log;
        authority = Read(folder, "ca.pem", X509CertificateLoader.LoadCertificateFromFile);
        var own = Read(folder, "cluster.pfx", path => X509CertificateLoader.LoadPkcs12FromFile(path, password: null));
        if (!own.HasPrivateKey || !IsIssuedBy(authority, own))
        {
            throw new InputException($"--certs: cluster.pfx in {folder} has expired, lacks its key or does not belong to ca.pem.");
        }

        Setup = new DotNettySslSetup(own, suppressValidation: false, requireMutualAuthentication: true, (peer, _, _, _, _) => Admit(peer));
    }

    public DotNettySslSetup Setup { get; }

    /// <summary>How often a peer's certificate has been refused.</summary>
    public int Refusals => Volatile.Read(ref refusals);

    private static bool IsIssuedBy(X509Certificate2 authority, X509Certificate2 certificate)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.Add(authority);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;

        // Client authentication, which the same authority's certificate for the web server lacks.
        chain.ChainPolicy.ApplicationPolicy.Add(new Oid("1.3.6.1.5.5.7.3.2"));
        return chain.Build(certificate);
    }

    private static X509Certificate2 Read(string folder, string name, Func<string, X509Certificate2> load)
    {
        string path = Path.Combine(folder, name);
        if (!File.Exists(path))
        {
            throw new InputException($"--certs: {path} is missing. \"otgof certs\" makes it.");
        }

        try
        {
            return load(path);
        }
        catch (Exception error) when (error is CryptographicException or IOException or UnauthorizedAccessException)
        {
            throw new InputException($"--certs: cannot read {path}: {error.GetBaseException().Message}");
        }
    }

    private bool Admit(X509Certificate2? peer)
    {
        if (peer is not null && IsIssuedBy(authority, peer))
        {
            return true;
        }

        Interlocked.Increment(ref refusals);
        if (DateTime.UtcNow - warned > WarningInterval)
        {
            warned = DateTime.UtcNow;
            log.ForeignCertificate();
        }

        return false;
    }
}
