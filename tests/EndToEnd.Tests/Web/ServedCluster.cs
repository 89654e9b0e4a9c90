using System.Net.Http.Json;
using System.Text;
using OtGof.EndToEnd.Tests.Clusters;
using OtGof.Web.Api;

namespace OtGof.EndToEnd.Tests.Web;

/// <summary>A real coordinator that asks for a token, and a node, shared by the tests of one class.</summary>
public sealed class ServedCluster : IAsyncLifetime, IDisposable
{
    internal const string Token = "the-token-of-the-web-tests";

    /// <summary>A name that would do harm wherever it was not kept as text.</summary>
    internal const string Hostile = "=1+1 <img src=x onerror=alert(1)> & </title></textarea>";

    /// <summary>About one replicate in five draws a negative value, which no lognormal margin can fit.</summary>
    internal const string FailingStudy = $"""
        name = "{Hostile}"
        replicates = 60
        null = "copula(family=normal, margins=lognormal)"
        p = 2
        n = [20, 24]

        [data]
        "<i>shifted</i>" = "normal(mean=2.6, cov=1)"

        [[tests]]
        test = "ot"
        m = 30
        """;

    public ServedCluster()
    {
        Cluster.Environment["OTGOF_TOKEN"] = Token;
        Coordinator = Cluster.StartCoordinator("--log-level", "debug");
        Node = Cluster.StartNode();
        Http = new() { BaseAddress = new(Coordinator.Url), DefaultRequestHeaders = { Authorization = new("Bearer", Token) } };
    }

    internal TestCluster Cluster { get; } = new();

    internal Member Coordinator { get; }

    internal Member Node { get; }

    /// <summary>Sends the token.</summary>
    internal HttpClient Http { get; }

    public Task InitializeAsync() => Cluster.UntilUpAsync(Coordinator, Node);

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        Http.Dispose();
        Cluster.Dispose();
    }

    /// <summary>A study that advances slowly and does not end.</summary>
    internal static string Endless(string name) =>
        PacedStudy.Toml.Replace("name = \"paced\"", $"name = \"{name}\"", StringComparison.Ordinal);

    internal static StringContent Toml(string text) => new(text, Encoding.UTF8, "application/toml");

    internal Task<Outcome> ClientAsync(params string[] arguments) =>
        InProcess.RunAsync([.. arguments, "--server", Coordinator.Url, "--token", Token]);

    internal async Task<string> StateAsync(string id) => (await Http.GetFromJsonAsync<StudyDocument>($"api/studies/{id}"))!.State;

    internal async Task<string> CompleteAsync(string toml)
    {
        string id = await Cluster.SubmitAsync(toml);
        await Cluster.UntilAsync("the study to be done", async _ => await StateAsync(id) == "done");
        return id;
    }
}
