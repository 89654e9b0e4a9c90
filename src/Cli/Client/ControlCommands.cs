using System.CommandLine;
using OtGof.Web;

namespace OtGof.Cli.Client;

internal static class ControlCommands
{
    public static Command Pause() => Create("pause", "Set a study aside, so that others get its workers.");

    public static Command Resume() => Create("resume", "Continue a paused study, or try a stopped one again.");

    public static Command Cancel() => Create("cancel", "End a study for good. Its partial results stay.");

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
