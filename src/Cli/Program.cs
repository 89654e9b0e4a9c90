using System.CommandLine;
using System.Text;
using OtGof.Cli.Roles;
using OtGof.Cli.Studies;

namespace OtGof.Cli;

internal static class Program
{
    /// <summary>
    /// Every command, in the order of the help. A command on one data set may take only a moment, so if that is the one
    /// <paramref name="wanted"/>, the others are not created.
    /// </summary>
    public static RootCommand CreateRoot(string? wanted = null)
    {
        RootCommand root = new("Goodness-of-fit tests for any multivariate model, and the simulation studies behind them.")
        {
            DataSets.CheckCommand.Create(),
            DataSets.TestCommand.Create(),
            DataSets.NormalityCommand.Create(),
            DataSets.CompareCommand.Create(),
            DataSets.RanksCommand.Create(),
            DataSets.CriticalCommand.Create(),
        };
        if (!root.Subcommands.Any(command => command.Name == wanted))
        {
            Array.ForEach(OtherCommands(), root.Add);
        }

        return root;
    }

    // A Create method names no type of Akka or ASP.NET: only its action may, and those assemblies then load when the action runs.
    private static Command[] OtherCommands() =>
    [
        // Studies
        RunCommand.Create(),
        Reports.ReportCommand.Create(),

        // A cluster
        SeedCommand.Create(),
        CoordinatorCommand.Create(),
        NodeCommand.Create(),

        // Its clients
        Client.SubmitCommand.Create(),
        Client.StatusCommand.Create(),
        Client.ResultsCommand.Create(),
        Client.ControlCommands.Pause(),
        Client.ControlCommands.Resume(),
        Client.ControlCommands.Cancel(),
        Client.ControlCommands.Delete(),
        Client.ReplayCommand.Create(),

        // Setting up
        Setup.InitCommand.Create(),
        Setup.CompletionCommand.Create(),
        Setup.CertsCommand.Create(),

        // For the R and Python packages
        Serving.ServeCommand.Create(),
    ];

    private static async Task<int> Main(string[] arguments)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var interruption = new Interruption();
        return await Invocation.RunAsync(arguments, Console.Out, Console.Error, interruption.Token);
    }
}
