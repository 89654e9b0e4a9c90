using System.CommandLine;
using OtGof.Reports.Text;
using OtGof.Web;

namespace OtGof.Cli.Client;

internal static class ControlCommands
{
    public static Command Pause() => Create("pause", "Set a study aside, so that others get its workers.");

    public static Command Resume() => Create("resume", "Continue a paused study, or try a stopped one again.");

    public static Command Cancel() => Create("cancel", "End a study for good. Its partial results stay.");

    public static Command Delete()
    {
        var id = ServerOptions.StudyId();
        const string Description = "Remove a study and its replicates from a cluster, and free their space.";
        var command = new Subcommand("delete", Description, $"otgof delete ID --server {WebAddress.Default}")
        {
            Arguments = { id },
            Remarks = "A running study ends. Other studies keep what they have reused from it, and so does the folder of a run.",
        };
        return ServerOptions.Attach(command, async (parse, client, cancellation) =>
        {
            var study = await client.DeleteAsync(parse.GetRequiredValue(id), cancellation);
            parse.InvocationConfiguration.Output.Say($"{study.Name} is deleted, with its {Numbers.Count(study.Done, "replicate")}.");
            return ExitCode.Done;
        });
    }

    private static Command Create(string action, string description)
    {
        var id = ServerOptions.StudyId();
        var command = new Subcommand(action, description, $"otgof {action} ID --server {WebAddress.Default}") { id };
        return ServerOptions.Attach(command, async (parse, client, cancellation) =>
        {
            var study = await client.ControlAsync(parse.GetRequiredValue(id), action, cancellation);
            parse.InvocationConfiguration.Output.Say(StatusText.Line(study));
            return ExitCode.Done;
        });
    }
}
