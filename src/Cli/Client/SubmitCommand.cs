using System.CommandLine;
using OtGof.Cli.Studies;
using OtGof.Studies;
using OtGof.Web;
using OtGof.Web.Api;

namespace OtGof.Cli.Client;

internal static class SubmitCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("STUDY.toml") { Description = "The study file." };
        var wait =
            new Option<bool>("--wait") { Description = "Show progress until the study ends, through any restart of the coordinator." };
        var replicates = SharedOptions.WholeNumber("--replicates", "R", "Overrides the file's number of replicates.", 1);
        var command = new Subcommand(
            "submit",
            "Start a study on a cluster and print its id.",
            $"otgof submit studies/quickstart.toml --server {WebAddress.Default} --wait")
        {
            Arguments = { file },
            Options = { wait, replicates },
            Remarks = "Submitting the same file again finds the same study, unless that was cancelled.",
        };
        return ServerOptions.Attach(command, async (parse, client, cancellation) =>
        {
            string path = parse.GetRequiredValue(file);
            var study = await client.SubmitAsync(Read(path), Path.GetFileName(path), parse.GetValue(replicates), cancellation);
            var (output, error) = (parse.InvocationConfiguration.Output, parse.InvocationConfiguration.Error);
            output.Say(study.Id);
            output.Flush();
            error.Say($"{study.Name} is {study.State}: {client.PageOf(study.Id)}");
            return parse.GetValue(wait) ? await WaitAsync(study, client, error, cancellation) : ExitCode.Done;
        });
    }

    private static async Task<int> WaitAsync(StudyDocument study, ApiClient client, TextWriter error, CancellationToken cancellation)
    {
        try
        {
            var last = await StudyWatch.FollowAsync(study, () => client.StatusAsync(study.Id, cancellation), error, cancellation);
            error.Say(StatusText.Line(last));
            return last.State == "done" ? ExitCode.Done : ExitCode.Failed;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            error.Say($"The study goes on. 'otgof cancel {study.Id}' ends it.");
            return ExitCode.Interrupted;
        }
    }

    private static string Read(string path) => UserText.Read(path) is { Length: <= StudyLimits.FileBytes } toml
        ? toml
        : throw new InputException($"{path} is larger than a study file may be, {StudyLimits.FileBytes:N0} bytes.");
}
