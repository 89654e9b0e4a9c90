using System.CommandLine;
using Microsoft.Extensions.Logging;
using OtGof.Protocol.Clustering;

namespace OtGof.Cli.Roles;

/// <summary>The options that all roles have, and the frame in which a role runs until it is told to stop.</summary>
internal sealed class RoleOptions(int defaultPort)
{
    private readonly Option<string> host = new("--host")
    {
        Description = "The name or address to listen on, by which the others reach this machine. [default: 127.0.0.1]",
        HelpName = "HOST",
    };

    private readonly Option<int?> port = SharedOptions.WholeNumber(
        "--port", "P", $"The port for the cluster's own traffic; 0 picks a free one. [default: {defaultPort}]", 0, ushort.MaxValue);

    private readonly Option<string> seeds = new("--seeds") { Description = "The members to join through.", HelpName = "HOST:PORT[,...]" };
    private readonly Option<string> certs =
        new("--certs") { Description = "Use mutual TLS, with what 'otgof certs' made.", HelpName = "DIR" };
    private readonly Option<bool> insecure = new("--insecure") { Description = "Allow an address off loopback without TLS or a token." };
    private readonly Option<Verbosity?> level = SharedOptions.Choice<Verbosity>("--log-level", "The least that is logged. [default: info]");
    private readonly Option<OutputFormat?> format =
        SharedOptions.Choice("--log-format", "The form of the log. [default: text]", OutputFormat.Text, OutputFormat.Json);

    public delegate Task Role(ParseResult parse, MemberOptions member, ILoggerFactory logs, CancellationToken stop);

    private enum Verbosity
    {
        Debug = LogLevel.Debug,
        Info = LogLevel.Information,
        Warning = LogLevel.Warning,
        Error = LogLevel.Error,
    }

    public Command Attach(Subcommand command, Role role)
    {
        command.AddAll(host, port, seeds, certs, insecure, level, format);
        EnvironmentOptions.Document(command.Options);
        command.SetAction((parse, stop) => RunAsync(EnvironmentOptions.Complete(parse), role, stop));
        return command;
    }

    private async Task<int> RunAsync(ParseResult parse, Role role, CancellationToken stop)
    {
        var contacts = Endpoint.ParseList(parse.GetValue(seeds) ?? "");
        var member = new MemberOptions(parse.GetValue(host) ?? "127.0.0.1", parse.GetValue(port) ?? defaultPort, contacts)
        {
            Certs = parse.GetValue(certs),
            Insecure = parse.GetValue(insecure),
        };

        using var logs = RoleLogs.Create(
            (LogLevel)(parse.GetValue(level) ?? Verbosity.Info), asJson: parse.GetValue(format) == OutputFormat.Json);
        try
        {
            await role(parse, member, logs, stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // Being told to stop is how a role ends.
        }

        return ExitCode.Done;
    }
}
