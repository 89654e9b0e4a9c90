using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Microsoft.Extensions.Logging;
using OtGof.Node;
using OtGof.Protocol;
using OtGof.Protocol.Clustering;
using OtGof.Protocol.Direct;

namespace OtGof.Cli.Roles;

internal sealed class NodeCommand
{
    private static readonly TimeSpan MaxIdleTime = TimeSpan.FromDays(30);

    private readonly Option<string> join = new("--join")
    {
        Description = "Help the 'otgof run --listen' that wrote this file, and end with it. '-' reads standard input.",
        HelpName = "FILE",
    };

    private readonly Option<TimeSpan?> idleExit = new("--idle-exit")
    {
        Description = "End after this long without work, such as 90s, 10m or 2h.",
        HelpName = "TIME",
        CustomParser = ParseDuration,
    };

    private readonly Option<int?> threads = SharedOptions.Threads();
    private readonly PluginOptions plugins = new();

    public static Command Create()
    {
        var self = new NodeCommand();
        var command = new Subcommand(
            "node",
            "Lend this machine's cores to a run or a cluster.",
            "otgof node --join out/join.json",
            "otgof node --seeds 127.0.0.1:4053 --threads 8 --idle-exit 10m")
        {
            Remarks = "Start and stop nodes at any time. On Ctrl+C or SIGTERM a node hands its work back and leaves.\n"
                + "With --join it opens no port, and does not use --seeds, --host, --port or --certs.",
            Options = { self.join, self.idleExit, self.threads, self.plugins.Files, self.plugins.Timeout },
        };
        return new RoleOptions(defaultPort: 0).Attach(command, self.RunAsync);
    }

    private static TimeSpan? ParseDuration(ArgumentResult result)
    {
        string text = result.Tokens[0].Value;
        int unit = text switch { [.., 's'] => 1, [.., 'm'] => 60, [.., 'h'] => 3600, [.., 'd'] => 86_400, _ => 0 };
        return unit > 0 && double.TryParse(text[..^1], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double count)
            && count * unit >= 1 && count * unit <= MaxIdleTime.TotalSeconds
                ? TimeSpan.FromSeconds(count * unit)
                : SharedOptions.Refuse<TimeSpan>(result, "a time from 1s to 30d, such as 90s, 10m or 2h");
    }

    private async Task RunAsync(ParseResult parse, MemberOptions member, ILoggerFactory logs, CancellationToken stop)
    {
        var run = parse.GetValue(join) is { } path ? JoinFile.Read(path) : null;
        if (run is null && member.Seeds.Count == 0)
        {
            throw new InputException(
                "A node needs --seeds HOST:PORT, the address of a seed or coordinator, or --join FILE from 'otgof run --listen'.");
        }

        var log = logs.CreateLogger("node");
        using var loaded = run is null ? plugins.Load(parse, stop) : LoadPluginsOf(run, parse, stop);
        using var idle = new IdleTimer(parse.GetValue(idleExit) ?? Timeout.InfiniteTimeSpan, TimeProvider.System);
        var profile = idle.Watch(NodeProfile.Of(loaded.Catalog, NodeProfile.ThreadsFor(parse.GetValue(threads))));
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop, idle.Elapsed);
        using var notice = idle.Elapsed.Register(log.IdleExit);
        try
        {
            await (run is null
                ? NodeRole.RunAsync(member, profile, log, ending.Token)
                : new RunHelper(run, profile, log).RunAsync(ending.Token));
        }
        catch (OperationCanceledException) when (idle.Elapsed.IsCancellationRequested)
        {
            // As good an end as being told to stop.
        }
    }

    // On a shared file system the run's plug-ins are where the run found them.
    private LoadedPlugins LoadPluginsOf(JoinFile run, ParseResult parse, CancellationToken stop)
    {
        int? timeout = parse.GetValue(plugins.Timeout) ?? run.ScriptTimeout;
        if (parse.GetValue(plugins.Files) is [_, ..] own)
        {
            return PluginOptions.Load(own, timeout, stop);
        }

        if (run.Plugins.FirstOrDefault(file => !File.Exists(file)) is { } missing)
        {
            throw new InputException($"The run uses the plug-in {missing}, which this machine lacks. Give a copy with --plugin.");
        }

        return PluginOptions.Load([.. run.Plugins], timeout, stop);
    }
}
