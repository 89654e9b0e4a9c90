using System.Diagnostics;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace OtGof.EndToEnd.Tests.Clusters;

/// <summary>A PostgreSQL server of its own, on a free port of loopback, that asks for a password.</summary>
internal sealed class PostgresServer : IDisposable
{
    public const string Password = "s3cret/\"$ {x}";

    private readonly string folder = Directory.CreateTempSubdirectory("otgof-postgres-").FullName;
    private readonly int port = Ports.Next();
    private bool isRunning;

    public PostgresServer()
    {
        string passwordFile = Path.Combine(folder, "password");
        File.WriteAllText(passwordFile, Password);
        if (Environment.IsPrivilegedProcess)
        {
            Run("chown", "-R", "postgres", folder);
        }

        RunTool("initdb", "--no-sync", "--auth=scram-sha-256", "--username=otgof", $"--pwfile={passwordFile}");
        Start();
    }

    /// <summary>The folder of initdb and pg_ctl, or null if PostgreSQL is not installed.</summary>
    public static string? Binaries { get; } = Path.GetDirectoryName(Installed.Find(
        "initdb",
        Directory.Exists("/usr/lib/postgresql") ? Directory.GetDirectories("/usr/lib/postgresql").Select(path => $"{path}/bin") : []));

    public string Url => $"postgres://otgof:{Uri.EscapeDataString(Password)}@127.0.0.1:{port}/postgres";

    /// <summary>Starts again with TLS, under a certificate that signs itself. Returns its PEM.</summary>
    public string RestartWithTls()
    {
        using var key = RSA.Create(2048);
        string pem = SelfSigned(key);
        string data = Path.Combine(folder, "data");
        File.WriteAllText(Path.Combine(data, "server.crt"), pem);
        File.WriteAllText(Path.Combine(data, "server.key"), key.ExportPkcs8PrivateKeyPem());
        File.AppendAllText(Path.Combine(data, "postgresql.conf"), "ssl = on\n");
        Run("chmod", "600", Path.Combine(data, "server.key"));
        if (Environment.IsPrivilegedProcess)
        {
            Run("chown", "-R", "postgres", data);
        }

        Stop();
        Start();
        return pem;
    }

    public static string SelfSigned(RSA key)
    {
        var request = new CertificateRequest("CN=database", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        return certificate.ExportCertificatePem();
    }

    public void Start()
    {
        string options = $"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=''";
        RunTool("pg_ctl", "start", "--wait", "--timeout=240", "--log", Path.Combine(folder, "log"), "--options", options);
        isRunning = true;
    }

    /// <summary>As abrupt as a crash: the next start recovers from the write-ahead log.</summary>
    public void Stop()
    {
        RunTool("pg_ctl", "stop", "--wait", "--timeout=240", "--mode=immediate");
        isRunning = false;
    }

    public void Dispose()
    {
        if (isRunning)
        {
            Stop();
        }

        Directory.Delete(folder, recursive: true);
    }

    // PostgreSQL refuses to run as root.
    private void RunTool(string tool, params string[] arguments)
    {
        string program = Path.Combine(Binaries ?? throw new FileNotFoundException("PostgreSQL is not installed."), tool);
        string[] command = [program, .. arguments, "--pgdata", Path.Combine(folder, "data")];
        Run(Environment.IsPrivilegedProcess ? ["runuser", "-u", "postgres", "--", .. command] : command);
    }

    private void Run(params string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..]) { WorkingDirectory = folder, RedirectStandardOutput = true };
        using var process = Process.Start(start)!;
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{string.Join(' ', command)} failed: {process.StandardOutput.ReadToEnd()}");
        }
    }
}
