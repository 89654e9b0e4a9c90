using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using OtGof.Cli.Setup;
using OtGof.EndToEnd.Tests.Clusters;
using OtGof.Protocol.Clustering;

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
        var refused = await stray.Process.WaitAsync();
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains($"The coordinator at {coordinator.Address} has another database", refused.Error);

        // The coordinator keeps calling the port of a node that has died, and so meets the certificate of whoever takes it.
        bare.Kill();
        using var successor = new OtGofProcess(
            ["node", "--port", bare.Address.Split(':')[1], "--certs", cluster.PathOf("theirs")], cluster.Environment);
        await Eventually.LogsAsync(coordinator.Process, $"Dropped the node at {bare.Address}");

        var gaveUp = await foreign.Process.WaitAsync();
        Assert.Equal(2, gaveUp.ExitCode);
        Assert.Contains($"the cluster at localhost:{port} has other certificates", gaveUp.Error);

        using var http = new HttpClient();
        Assert.Equal(HttpStatusCode.Unauthorized, (await http.GetAsync($"{coordinator.Url}/api/studies")).StatusCode);
        Assert.Equal(await PacedStudy.ExpectedCsv, await cluster.FinishAsync(id, coordinator));
        Assert.DoesNotContain("Joined the cluster", foreign.Log);
        Assert.Contains("Refused a peer", seed.Error);

        coordinator.Process.Signal("TERM");
        Assert.Equal(0, (await coordinator.Process.WaitAsync()).ExitCode);
        Assert.DoesNotContain("this member", coordinator.Log);
        Assert.DoesNotContain(Token, coordinator.Log);
        var entries = coordinator.Log.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line)).ToList();
        Assert.Contains(
            entries, entry => entry.GetProperty("State").TryGetProperty("Address", out var at) && at.GetString() == coordinator.Address);
    }

    [Theory]
    [InlineData("seed --seeds nonsense", "is not HOST:PORT")]
    [InlineData("seed --certs no-such-folder", "ca.pem is missing")]
    [InlineData("node", "needs --seeds")]
    [InlineData("coordinator --http http://127.0.0.1:0 --database mysql://me:hunter2@127.0.0.1:PORT/db", "takes the name of a file")]
    [InlineData("coordinator --http http://127.0.0.1:0 --database postgres://me:hunter2/x@127.0.0.1:PORT/db", "Percent-encode")]
    [InlineData("coordinator --http http://127.0.0.1:0 --database postgres://me@127.0.0.1:PORT/db?password=hunter2", "takes only sslmode")]
    public async Task A_bad_or_unsafe_option_is_refused_without_repeating_a_secret(string command, string message)
    {
        // Should a refusal ever fail, the role meets only this test's own socket, and is stopped.
        using var database = new TcpListener(IPAddress.Loopback, 0);
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        database.Start();
        string[] arguments = [.. command.Replace("PORT", $"{((IPEndPoint)database.LocalEndpoint).Port}").Split(' '), "--port", "0"];
        var error = new StringWriter();

        int code = await Cli.Invocation.RunAsync(arguments, TextWriter.Null, error, deadline.Token);

        Assert.Equal(2, code);
        Assert.Contains(message, error.ToString());
        Assert.DoesNotContain("hunter2", error.ToString());
    }

    [SkippableFact]
    public async Task An_address_off_loopback_needs_certificates_or_consent()
    {
        var own = NetworkInterface.GetAllNetworkInterfaces().SelectMany(card => card.GetIPProperties().UnicastAddresses)
            .Select(entry => entry.Address).FirstOrDefault(address => !IPAddress.IsLoopback(address));
        Skip.If(own is null, "This machine has no address but loopback.");
        var exposed = new MemberOptions(own.ToString(), 0, []);

        Assert.Contains("needs mutual TLS", (await Assert.ThrowsAsync<InputException>(exposed.CheckAsync)).Message);
        Assert.Equal(own, await (exposed with { Certs = "certs" }).CheckAsync());
        Assert.Equal(own, await (exposed with { Insecure = true }).CheckAsync());
        await Assert.ThrowsAsync<InputException>((exposed with { Insecure = true, Host = "0.0.0.0" }).CheckAsync);
    }

    [Fact]
    public async Task A_member_whose_seed_never_answers_starts_over_under_a_new_identity()
    {
        using var mute = new TcpListener(IPAddress.Loopback, 0);
        mute.Start();
        var node = cluster.StartNode("--seeds", $"{mute.LocalEndpoint}");

        // The first thing that a member sends is its address and its identity.
        HashSet<string> greetings = [];
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (greetings.Count < 2)
        {
            using var caller = await mute.AcceptTcpClientAsync(deadline.Token);
            var greeting = new byte[256];
            int length = await caller.GetStream().ReadAtLeastAsync(greeting, node.Address.Length, false, deadline.Token);
            greetings.UnionWith(length == 0 ? [] : [Convert.ToHexString(greeting)]);
        }

        await Eventually.LogsAsync(node.Process, $"No answer from {mute.LocalEndpoint}");
    }

    [Fact]
    public async Task Certificates_last_no_longer_than_Apple_accepts()
    {
        Assert.Equal(0, await Cli.Invocation.RunAsync(["certs", cluster.PathOf("new")], TextWriter.Null, TextWriter.Null, default));

        // Both the first and the last second count.
        using var api = X509CertificateLoader.LoadPkcs12FromFile(cluster.PathOf("new/api.pfx"), password: null);
        var validity = api.NotAfter.ToUniversalTime() - api.NotBefore.ToUniversalTime() + TimeSpan.FromSeconds(1);
        Assert.InRange(validity.TotalDays, 800, 825);
    }

    [Fact]
    public async Task A_bad_variable_is_named()
    {
        using var seed = new OtGofProcess(["seed"], new Dictionary<string, string> { ["OTGOF_PORT"] = "many" });

        var outcome = await seed.WaitAsync();

        Assert.Equal(
            (2, "otgof: OTGOF_PORT: --port takes a whole number from 0 to 65535, not 'many'.\n"), (outcome.ExitCode, outcome.Error));
    }

    public void Dispose() => cluster.Dispose();
}
