using System.CommandLine;
using Microsoft.Extensions.Logging;
using OtGof.Node;
using OtGof.Protocol.Clustering;

namespace OtGof.Cli.Roles;

internal sealed class NodeCommand
{
    private readonly Option<int?> threads = SharedOptions.Threads();
    private readonly PluginOptions plugins = new();

    public static Command Create()
    {
        var self = new NodeCommand();
        var command = new Subcommand("node", "Lend this machine's cores to a cluster.", "otgof node --seeds 127.0.0.1:4053 --threads 8")
        {
            Remarks = "Start and stop nodes at any time. On Ctrl+C or SIGTERM a node hands its work back and leaves.",
            Options = { self.threads, self.plugins.Files, self.plugins.Timeout },
        };
        return new RoleOptions(defaultPort: 0).Attach(command, self.RunAsync);
    }

    private async Task RunAsync(ParseResult parse, MemberOptions member, ILoggerFactory logs, CancellationToken stop)
    {
        if (member.Seeds.Count == 0)
        {
            throw new InputException("A node needs --seeds HOST:PORT, the address of a seed or coordinator.");
        }

        int count = NodeProfile.ThreadsFor(parse.GetValue(threads));
        using var loaded = plugins.Load(parse, stop);
        await NodeRole.RunAsync(member, NodeProfile.Of(loaded.Catalog, count), logs.CreateLogger("node"), stop);
    }
}
