using System.CommandLine;
using Microsoft.Extensions.Logging;
using OtGof.Coordinator.Clustering;
using OtGof.Coordinator.Journal;
using OtGof.Protocol;
using OtGof.Protocol.Clustering;
using OtGof.Web;

namespace OtGof.Cli.Roles;

internal sealed class CoordinatorCommand
{
    private const string DefaultDatabase = "otgof.db";

    private readonly Option<string> http = new("--http")
    {
        Description = $"The address of the API and the dashboard. [default: {WebAddress.Default}]",
        HelpName = "URL",
    };

    private readonly Option<string> database = new("--database")
    {
        Description = $"The journal: a SQLite file, or postgres://USER:PASSWORD@HOST:PORT/NAME. [default: {DefaultDatabase}]",
        HelpName = "FILE|URL",
    };

    private readonly Option<string> token =
        new("--token") { Description = "The API's token. [default: the one in --certs]", HelpName = "TOKEN" };
    private readonly PluginOptions plugins = new();

    public static Command Create()
    {
        var self = new CoordinatorCommand();
        var command = new Subcommand(
            "coordinator",
            "Hold a cluster's studies, hand out their work, and serve the API and the dashboard.",
            "otgof coordinator --port 4054 --seeds 127.0.0.1:4053 --database studies.db")
        {
            Remarks = "Run one, or three on one PostgreSQL database. Without --seeds it founds a cluster.\n"
                + "Other users can see a command line, so give a password or token through its variable.",
            Options = { self.http, self.database, self.token, self.plugins.Files, self.plugins.Timeout },
        };
        return new RoleOptions(defaultPort: 4054).Attach(command, self.RunAsync);
    }

    private async Task RunAsync(ParseResult parse, MemberOptions member, ILoggerFactory logs, CancellationToken stop)
    {
        await member.CheckAsync();
        var web = new HttpOptions(parse.GetValue(http) ?? WebAddress.Default)
        {
            Token = parse.GetValue(token),
            Certs = member.Certs,
            Insecure = member.Insecure,
        };
        web.Check();
        using var loaded = plugins.Load(parse, stop);
        var catalog = loaded.Catalog;
        var log = logs.CreateLogger("coordinator");
        using var journal = Database.At(parse.GetValue(database) ?? DefaultDatabase);
        var role = new CoordinatorRole(member, journal, catalog, log);

        await using var host = await HttpHost.StartAsync(role.Service, catalog, web, logs, stop);
        log.Dashboard(host.Address);
        await role.RunAsync(stop);
    }
}
