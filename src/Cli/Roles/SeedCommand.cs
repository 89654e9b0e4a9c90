using System.CommandLine;
using OtGof.Seed;

namespace OtGof.Cli.Roles;

internal static class SeedCommand
{
    public static Command Create() => new RoleOptions(defaultPort: 4053).Attach(
        new Subcommand("seed", "Be the fixed address through which coordinators and nodes join a cluster.", "otgof seed --port 4053")
        {
            Remarks = "Without --seeds it founds a cluster. With several seeds, give each the same list of all of them.",
        },
        (_, member, logs, stop) => SeedRole.RunAsync(member, logs.CreateLogger("seed"), stop));
}
