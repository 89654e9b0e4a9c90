using System.Net;
using System.Text.Json;
using OtGof.Cli.Client;
using OtGof.EndToEnd.Tests.Clusters;

namespace OtGof.EndToEnd.Tests.Engine;

[Collection(OneClusterAtATime.Name)]
public sealed class AdmissionTests : IDisposable
{
    private readonly TestCluster cluster = new();

    [Fact]
    public async Task Only_those_with_the_certificate_the_token_the_plugin_and_the_journal_take_part()
    {
        const string Token = "a-token-that-no-log-may-show";
        CertificateFolder.Create(cluster.PathOf("ours"), [], DateTimeOffset.UtcNow.AddDays(1));
        CertificateFolder.Create(cluster.PathOf("theirs"), [], DateTimeOffset.UtcNow.AddDays(1));
        cluster.Environment["OTGOF_CERTS"] = cluster.PathOf("ours");
        cluster.Environment["OTGOF_TOKEN"] = Token;
        cluster.Environment["OTGOF_LOG_FORMAT"] = "json";

        // The node starts before there is anything to join.
        int port = Ports.Next();
        cluster.Environment["OTGOF_SEEDS"] = $"localhost:{port}";
        var node = cluster.StartNode();
        await Eventually.LogsAsync(node.Process, "listens on");
        using var seed = new OtGofProcess(["seed", "--port", $"{port}"], cluster.Environment);
        var coordinator = cluster.StartCoordinator("--log-level", "debug");
        string id = await cluster.SubmitAsync();
        await cluster.UntilAdvancesAsync(id);

        var foreign = cluster.StartNode("--certs", cluster.PathOf("theirs"));
        var stray = cluster.StartCoordinator("--database", cluster.PathOf("another.db"));
        cluster.Environment.Remove("OTGOF_PLUGIN");
        var bare = cluster.StartNode();

        await Eventually.LogsAsync(bare.Process, $"It lacks a plug-in that study {id} needs");
        await Eventually.LogsAsync(foreign.Process, "No answer from");
        var refused = await stray.Process.WaitAsync();
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains($"The coordinator at {coordinator.Address} has another database", refused.Error);

        using var http = new HttpClient();
        Assert.Equal(HttpStatusCode.Unauthorized, (await http.GetAsync($"{coordinator.Url}/api/studies")).StatusCode);
        Assert.Equal(await PacedStudy.ExpectedCsv, await cluster.FinishAsync(id, coordinator));
        Assert.DoesNotContain("Joined the cluster", foreign.Log);
        Assert.Contains("Refused a peer", foreign.Log + seed.Error);

        coordinator.Process.Signal("TERM");
        Assert.Equal(0, (await coordinator.Process.WaitAsync()).ExitCode);
        Assert.DoesNotContain(Token, coordinator.Log);
        var entries = coordinator.Log.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line)).ToList();
        Assert.Contains(entries, entry => entry.GetProperty("State").TryGetProperty("Address", out var at) && at.GetString() == coordinator.Address);
    }

    [Theory]
    [InlineData("seed --host 192.0.2.1", "needs mutual TLS")]
    [InlineData("seed --host 0.0.0.0 --insecure", "cannot be called back")]
    [InlineData("seed --seeds nonsense", "is not HOST:PORT")]
    [InlineData("seed --certs no-such-folder", "ca.pem is missing")]
    [InlineData("node", "needs --seeds")]
    [InlineData("coordinator --database mysql://me:hunter2@127.0.0.1/db", "takes the name of a file, or postgres://")]
    [InlineData("coordinator --database postgres://me:hunter2/x@127.0.0.1/db", "Percent-encode")]
    [InlineData("coordinator --database postgres://me@127.0.0.1/db?password=hunter2", "takes only sslmode")]
    public async Task A_bad_or_unsafe_option_is_refused_without_repeating_a_secret(string command, string message)
    {
        var error = new StringWriter();

        int code = await Cli.Invocation.RunAsync(command.Split(' '), TextWriter.Null, error, default);

        Assert.Equal(2, code);
        Assert.Contains(message, error.ToString());
        Assert.DoesNotContain("hunter2", error.ToString());
    }

    [Fact]
    public async Task A_bad_variable_is_named()
    {
        using var seed = new OtGofProcess(["seed"], new Dictionary<string, string> { ["OTGOF_PORT"] = "many" });

        var outcome = await seed.WaitAsync();

        Assert.Equal((2, "otgof: OTGOF_PORT: --port takes a whole number from 0 to 65535, not 'many'.\n"), (outcome.ExitCode, outcome.Error));
    }

    public void Dispose() => cluster.Dispose();
}
