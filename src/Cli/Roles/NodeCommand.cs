using System.CommandLine;
using Microsoft.Extensions.Logging;
using OtGof.Inference;
using OtGof.Node;
using OtGof.Protocol.Clustering;

namespace OtGof.Cli.Roles;

internal sealed class NodeCommand
{
    private readonly Option<int?> threads = SharedOptions.Threads();
    private readonly Option<string[]> plugins = SharedOptions.Plugin();

    public static Command Create()
    {
        var self = new NodeCommand();
        var command = new Subcommand("node", "Lend this machine's cores to a cluster.", "otgof node --seeds 127.0.0.1:4053 --threads 8")
        {
            Remarks = "Start and stop nodes at any time. On Ctrl+C or SIGTERM a node hands its work back and leaves.",
            Options = { self.threads, self.plugins },
        };
        return new RoleOptions(defaultPort: 0).Attach(command, self.RunAsync);
    }

    private Task RunAsync(ParseResult parse, MemberOptions member, ILoggerFactory logs, CancellationToken stop)
    {
        if (member.Seeds.Count == 0)
        {
            throw new InputException("A node needs --seeds HOST:PORT, the address of a seed or coordinator.");
        }

        int count = NodeProfile.ThreadsFor(parse.GetValue(threads));
        return NodeRole.RunAsync(
            member, NodeProfile.Of(Catalog.Load(parse.GetValue(plugins) ?? []), count), logs.CreateLogger("node"), stop);
    }
}
