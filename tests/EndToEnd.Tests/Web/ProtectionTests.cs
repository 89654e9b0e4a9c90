using OtGof.EndToEnd.Tests.Clusters;
using OtGof.Web;
using OtGof.Web.Safety;

namespace OtGof.EndToEnd.Tests.Web;

public sealed class ProtectionTests : IDisposable
{
    private const string Token = "a-token";
    private readonly Scratch scratch = new();

    [SkippableFact]
    public async Task Certificates_are_private_and_never_overwritten()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no file modes.");
        await InProcess.RunAsync("certs", scratch.Root);
        string token = File.ReadAllText(scratch.PathOf("token"));
        var secrets = Directory.GetFiles(scratch.Root)
            .Where(file => !OperatingSystem.IsWindows() && File.GetUnixFileMode(file) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
        Assert.Superset(new HashSet<string?> { "api.pfx", "cluster.pfx", "token" }, secrets.Select(Path.GetFileName).ToHashSet());
        File.Delete(scratch.PathOf("ca.pem"));

        var again = await InProcess.RunAsync("certs", scratch.Root);

        Assert.Equal((2, token, false), (again.ExitCode, File.ReadAllText(scratch.PathOf("token")), File.Exists(scratch.PathOf("ca.pem"))));
    }

    [Fact]
    public async Task Over_TLS_a_client_trusts_only_its_own_authority()
    {
        string ours = scratch.PathOf("ours"), theirs = scratch.PathOf("theirs"), url = $"https://127.0.0.1:{Ports.Next()}";
        await Task.WhenAll(InProcess.RunAsync("certs", ours), InProcess.RunAsync("certs", theirs));
        using var coordinator =
            new OtGofProcess(["coordinator", "--port", "0", "--http", url, "--certs", ours, "--database", scratch.PathOf("db")]);
        await Eventually.LogsAsync(coordinator, url);

        var trusting = await InProcess.RunAsync("status", "--server", url, "--certs", ours);
        var misled = await InProcess.RunAsync("status", "--server", url, "--certs", ours, "--ca", Path.Combine(theirs, "ca.pem"));
        var tokenless = await InProcess.RunAsync("status", "--server", url, "--ca", Path.Combine(ours, "ca.pem"));

        Assert.Equal([0, 1, 1], [trusting.ExitCode, misled.ExitCode, tokenless.ExitCode]);
        Assert.Contains("No secure connection", misled.Error);
        Assert.Contains("needs its token", tokenless.Error);
    }

    [Theory]
    [InlineData("http://0.0.0.0:0", null, "needs TLS and a token")]
    [InlineData("http://0.0.0.0:0", "hunter2", "needs TLS and a token")]
    [InlineData("https://[::]:0", null, "needs TLS and a token")]
    [InlineData("https://0.0.0.0:0", "hunter2", "needs --certs")]
    [InlineData("http://me:hunter2@127.0.0.1:0", null, "with no user")]
    [InlineData("http://127.0.0.1:0", "", "1 to 1,000")]
    public void An_unsafe_address_is_refused_before_anything_listens(string url, string? token, string message)
    {
        var error = Assert.Throws<InputException>(new HttpOptions(url) { Token = token }.Check);

        Assert.Contains(message, error.Message);
        Assert.DoesNotContain("hunter2", error.Message);
    }

    [Fact]
    public void Insecure_allows_an_open_address() =>
        Assert.Null(Record.Exception(new HttpOptions("http://0.0.0.0:0") { Insecure = true }.Check));

    [Fact]
    public async Task A_client_keeps_its_token_off_a_plain_connection_and_says_when_nobody_answers()
    {
        using var deaf = new DeafPort();

        var exposed = await InProcess.RunAsync("status", "--server", $"http://0.0.0.0:{deaf.Port}", "--token", Token);
        var unanswered = await InProcess.RunAsync("status", "--server", deaf.Url);

        Assert.Equal([2, 1], [exposed.ExitCode, unanswered.ExitCode]);
        Assert.Contains("unencrypted", exposed.Error);
        Assert.Contains($"Cannot reach {deaf.Url}", unanswered.Error);
    }

    [Fact]
    public void A_session_holds_only_for_its_token_and_until_its_time()
    {
        var token = new AccessToken(Token);
        var expiry = DateTimeOffset.FromUnixTimeSeconds(1000);
        string session = token.Session(expiry);

        Assert.True(new AccessToken(Token).HasSigned(session, expiry.AddSeconds(-1)));
        Assert.False(token.HasSigned(session, expiry));
        Assert.False(token.HasSigned(session.Replace("1000.", "2000."), expiry));
        Assert.False(new AccessToken("another").HasSigned(session, expiry.AddSeconds(-1)));
        Assert.False(token.Is(session));
    }

    public void Dispose() => scratch.Dispose();
}
