namespace OtGof.EndToEnd.Tests.Clusters;

/// <summary>A member's process, which can be killed and started again with the same arguments.</summary>
internal sealed class Member(Func<OtGofProcess> start, int port, int httpPort) : IDisposable
{
    private string earlierLogs = "";

    public OtGofProcess Process { get; private set; } = start();

    public string Address => $"127.0.0.1:{port}";

    /// <summary>A coordinator's API and dashboard, without TLS.</summary>
    public string Url => $"http://127.0.0.1:{httpPort}";

    public string Log => earlierLogs + Process.Error;

    public void Kill() => Process.Kill();

    public void Restart()
    {
        Process.Dispose();
        earlierLogs = Log + "(restarted)\n";
        Process = start();
    }

    public void Dispose() => Process.Dispose();
}
