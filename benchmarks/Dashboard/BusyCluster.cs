using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using OtGof.EndToEnd.Tests;
using OtGof.EndToEnd.Tests.Clusters;

namespace OtGof.Benchmarks.Dashboard;

/// <summary>
/// A coordinator, and a node that uses every core. They are two processes, so that their processor times can be told apart.
/// </summary>
internal sealed class BusyCluster : IDisposable
{
    // 300 cells, more than any of the paper's studies. All conditions cost the same, so the speed is steady.
    private const string Study = """
        name = "dashboard benchmark"
        replicates = 200000
        alpha = [0.01, 0.05, 0.1]
        null = "normal"
        p = 2
        n = [78, 79, 80, 81, 82]

        [data]
        normal = "normal(mean=0, cov=1)"
        t200 = "t(df=200, location=0, scale=1)"
        t300 = "t(df=300, location=0, scale=1)"
        t400 = "t(df=400, location=0, scale=1)"

        [[tests]]
        test = "ot"
        m = 1000
        a = [1, 2, 2.5, 3, 4]
        """;

    private readonly Scratch scratch = new();
    private readonly HttpClient http = new();
    private readonly Process coordinator, node;

    public BusyCluster()
    {
        string port = $"{Ports.Next()}";
        coordinator =
            Start("coordinator", "--port", port, "--http", Url, "--database", scratch.PathOf("journal.db"), "--log-level", "error");
        node = Start("node", "--seeds", $"127.0.0.1:{port}", "--log-level", "error");
    }

    public string Url { get; } = $"http://127.0.0.1:{Ports.Next()}";

    /// <summary>Returns the study's id.</summary>
    public async Task<string> SubmitAsync()
    {
        using var submit = Start("submit", scratch.Write("study.toml", Study), "--server", Url);
        return await submit.StandardOutput.ReadLineAsync() ?? throw new IOException("The study was not accepted.");
    }

    /// <summary>The replicates done, and the processor seconds used, so far.</summary>
    public async Task<(long Done, double Coordinator, double Node)> ReadAsync(string id)
    {
        var study = await http.GetFromJsonAsync<JsonElement>($"{Url}/api/studies/{id}");
        coordinator.Refresh();
        node.Refresh();
        return study.GetProperty("state").GetString() == "running"
            ? (study.GetProperty("done").GetInt64(), coordinator.TotalProcessorTime.TotalSeconds, node.TotalProcessorTime.TotalSeconds)
            : throw new InvalidOperationException("The study ended before the benchmark did. Use shorter windows.");
    }

    public void Dispose()
    {
        foreach (var process in (Process[])[node, coordinator])
        {
            process.Kill();
            process.WaitForExit();
            process.Dispose();
        }

        http.Dispose();
        scratch.Dispose();
    }

    private static Process Start(params string[] arguments) => Process.Start(
        new ProcessStartInfo(
            "dotnet", [Path.Combine(AppContext.BaseDirectory, "otgof.dll"), .. arguments])
        { RedirectStandardOutput = true })!;
}
