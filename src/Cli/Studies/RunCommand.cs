using System.CommandLine;
using OtGof.Cli.Client;
using OtGof.Cli.Helpers;
using OtGof.Inference;
using OtGof.Node;
using OtGof.Web;

namespace OtGof.Cli.Studies;

internal sealed class RunCommand
{
    private readonly Argument<string> study = new("STUDY.toml") { Description = "A study file, or a folder of them." };
    private readonly Option<string> output =
        new("--out") { Description = "The folder for the checkpoint and the results.", HelpName = "DIR" };
    private readonly HelperOptions helpers = new();
    private readonly Option<int?> replicates =
        SharedOptions.WholeNumber("--replicates", "R", "Overrides the file's number of replicates.", 1);
    private readonly PluginOptions plugins = new();
    private readonly Option<bool> dryRun =
        new("--dry-run") { Description = "Only check the study, and print its cells and expected time." };
    private readonly Option<bool> dashboard = new("--dashboard") { Description = "Serve the dashboard while the study runs." };
    private readonly Option<string> http = new("--http")
    {
        Description = "Serve the dashboard at this address of this machine. [default: a free port of 127.0.0.1]",
        HelpName = "URL",
    };

    private readonly ServerOptions server = new();

    public static Command Create()
    {
        var self = new RunCommand();
        var command = new Subcommand(
            "run",
            "Run a simulation study, on this machine or with the cores of others.",
            "otgof run studies/quickstart.toml --out out/quickstart",
            "otgof run studies/paper --dry-run",
            "otgof run study.toml --out out --listen head.example.org",
            "otgof run study.toml --out out --server https://head:8443 --certs certs")
        {
            Remarks = "Stop it at any time: the same command resumes. After an edit to the study it computes only what is missing.\n"
                + "Given a folder, it runs each study file into a subfolder of DIR.",
            Arguments = { self.study },
            Options =
            {
                self.output, self.helpers.Threads, self.replicates, self.plugins.Files, self.plugins.Timeout, self.dryRun,
                self.dashboard, self.http, self.helpers.Listen, self.helpers.Slurm,
            },
        };
        self.server.AddAsChoiceTo(command, "Have this cluster compute. The folder and the results are the same.");
        command.SetAction(self.RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parse, CancellationToken cancellation)
    {
        var terminal = parse.InvocationConfiguration;
        using var loaded = plugins.Load(parse, cancellation);
        var catalog = loaded.Catalog;
        int threadCount = NodeProfile.ThreadsFor(parse.GetValue(helpers.Threads));
        var batch = StudyBatch.Read(parse.GetRequiredValue(study), parse.GetValue(output), catalog, parse.GetValue(replicates));
        terminal.Error.Warn(batch.Studies.SelectMany(one => one.Plan.Warnings.Select(warning => $"{one.File}: {warning}")));
        if (parse.GetValue(dryRun))
        {
            DryRun.Print(batch, catalog, Math.Max(threadCount, 1), terminal.Output, cancellation);
            return ExitCode.Done;
        }

        await using var backend = ChooseBackend(parse, catalog, threadCount);
        using var claim = batch.Claim();
        bool allDone = await new StudyRunner(backend, catalog, terminal).RunAsync(batch.Studies, cancellation);
        return allDone ? ExitCode.Done : ExitCode.Failed;
    }

    private IRunBackend ChooseBackend(ParseResult parse, Catalog catalog, int threadCount)
    {
        var error = parse.InvocationConfiguration.Error;
        if (!server.IsChosen(parse))
        {
            return new LocalRun(catalog, threadCount, error)
            {
                Dashboard = DashboardAddress(parse),
                Helpers = helpers.Read(parse, parse.GetValue(output), plugins),
            };
        }

        if (new Option[] { helpers.Threads, helpers.Listen, helpers.Slurm, dashboard, http }.FirstOrDefault(parse.Has) is { } local)
        {
            throw new InputException($"{local.Name} does not go with --server: the cluster has its own nodes and dashboard.");
        }

        return new ServerRun(server.Connect(parse), error);
    }

    private string? DashboardAddress(ParseResult parse) => parse.GetValue(http) switch
    {
        null => parse.GetValue(dashboard) ? "http://127.0.0.1:0" : null,
        var url when WebAddress.Parse(url, "--http") is { IsLoopback: true, Scheme: "http" } => url,
        _ => throw new InputException(
            "--http: a local run serves only http://127.0.0.1:PORT. To watch from elsewhere, tunnel with 'ssh -L'."),
    };
}
