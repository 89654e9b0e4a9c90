using System.CommandLine;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using OtGof.Web;
using OtGof.Web.Safety;

namespace OtGof.Cli.Client;

/// <summary>The options by which a client command finds a coordinator, trusts it and proves itself.</summary>
internal sealed class ServerOptions
{
    private readonly Option<string> server =
        Text("--server", "URL", $"The coordinator's --http address, or several with commas. [default: {WebAddress.Default}]");

    private readonly Option<string> certs = Text("--certs", "DIR", "A folder with the ca.pem and token that 'otgof certs' made.");
    private readonly Option<string> token =
        Text("--token", "TOKEN", "The API's token. Other users can see an option, so prefer the variable.");
    private readonly Option<string> ca = Text("--ca", "FILE", "The authority that signed the server's certificate.");
    private readonly Option<bool> insecure = new("--insecure")
    {
        Description = "Send the token to another machine without TLS.",
    };

    public static Argument<string> StudyId() => new("ID") { Description = "The study's id, as printed by 'otgof submit'." };

    /// <summary>Adds the options to a command whose action talks to a coordinator.</summary>
    public static Command Attach(Subcommand command, Func<ParseResult, ApiClient, CancellationToken, Task<int>> action)
    {
        var options = new ServerOptions().AddTo(command);
        command.SetAction(async (parse, cancellation) =>
        {
            using var client = options.Connect(parse);
            return await action(parse, client, cancellation);
        });
        return command;
    }

    public ServerOptions AddTo(Command command)
    {
        Option[] options = [server, certs, token, ca, insecure];
        EnvironmentOptions.Document(options);
        command.AddAll(options);
        return this;
    }

    /// <summary>For a command that works here unless --server is typed. OTGOF_SERVER alone must not send it away.</summary>
    public ServerOptions AddAsChoiceTo(Command command, string description)
    {
        server.Description = description;
        EnvironmentOptions.Document([certs, token, ca, insecure]);
        command.AddAll([server, certs, token, ca, insecure]);
        return this;
    }

    /// <summary>Whether --server is on the command line. Without it, the options that go with it are refused.</summary>
    public bool IsChosen(ParseResult parse)
    {
        bool isChosen = parse.GetValue(server) is not null;
        if (!isChosen && new Option[] { certs, token, ca, insecure }.FirstOrDefault(parse.Has) is { } stray)
        {
            throw new InputException($"{stray.Name} goes with --server.");
        }

        return isChosen;
    }

    public ApiClient Connect(ParseResult parse)
    {
        Uri[] urls = [.. (Value(parse, server) ?? WebAddress.Default).Split(',').Select(url => WebAddress.Parse(url.Trim(), "--server"))];
        string? folder = Value(parse, certs);
        string? secret = AccessToken.Find(Value(parse, token), folder);
        bool mayExpose = parse.GetValue(insecure) || EnvironmentOptions.ValueOf(insecure)?.ToLowerInvariant() is "1" or "true";
        if (secret is not null && !mayExpose && urls.FirstOrDefault(url => url is { Scheme: "http", IsLoopback: false }) is { } plain)
        {
            throw new InputException($"The token would travel to {plain.Host} unencrypted. Use an https:// address, or give --insecure.");
        }

        string? beside = folder is null ? null : Path.Combine(folder, "ca.pem");
        string? authority = Value(parse, ca) ?? (File.Exists(beside) ? beside : null);
        return new ApiClient(new ServerConnection(urls, secret, authority is null ? null : ReadAuthorities(authority)));
    }

    private static X509Certificate2Collection ReadAuthorities(string path)
    {
        X509Certificate2Collection authorities = [];
        try
        {
            authorities.ImportFromPem(UserText.Read(path));
        }
        catch (CryptographicException error)
        {
            throw new InputException($"The certificate in {path} is damaged: {error.Message}");
        }

        if (authorities.Count == 0)
        {
            throw new InputException($"{path} holds no PEM certificate. Give the cluster's ca.pem.");
        }

        return authorities;
    }

    private static Option<string> Text(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    private static string? Value(ParseResult parse, Option<string> option) => parse.GetValue(option) ?? EnvironmentOptions.ValueOf(option);
}
