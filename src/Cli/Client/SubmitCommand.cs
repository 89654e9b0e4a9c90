using System.CommandLine;
using OtGof.Cli.Studies;
using OtGof.Reports.Text;
using OtGof.Studies;
using OtGof.Web;
using OtGof.Web.Api;

namespace OtGof.Cli.Client;

internal static class SubmitCommand
{
    public static Command Create()
    {
        var path = new Argument<string>("STUDY.toml") { Description = "A study file, or a folder of them." };
        var wait =
            new Option<bool>("--wait") { Description = "Show progress until the study ends, through any restart of the coordinator." };
        var replicates = SharedOptions.WholeNumber("--replicates", "R", "Overrides the file's number of replicates.", 1);
        var command = new Subcommand(
            "submit",
            "Start a study on a cluster and print its id.",
            $"otgof submit studies/quickstart.toml --server {WebAddress.Default} --wait")
        {
            Arguments = { path },
            Options = { wait, replicates },
            Remarks = "Submitting the same file again finds the same study, unless that was cancelled. An edited one reuses\n"
                + "what the cluster has. Given a folder, it checks every study file, and then prints one id for each.",
        };
        return ServerOptions.Attach(command, async (parse, client, cancellation) =>
        {
            var terminal = parse.InvocationConfiguration;
            var studies = await SubmitAsync(parse.GetRequiredValue(path), parse.GetValue(replicates), client, terminal, cancellation);
            return parse.GetValue(wait) ? await WaitAsync(studies, client, terminal.Error, cancellation) : ExitCode.Done;
        });
    }

    private static async Task<List<StudyDocument>> SubmitAsync(
        string path, int? replicates, ApiClient client, InvocationConfiguration terminal, CancellationToken cancellation)
    {
        var files = StudyBatch.FilesOf(path).Select(file => (Name: Path.GetFileName(file), Toml: Read(file))).ToList();
        foreach (var (name, toml) in files.Count > 1 ? files : [])
        {
            await client.CheckAsync(toml, name, replicates, cancellation);
        }

        List<StudyDocument> studies = [];
        foreach (var (name, toml) in files)
        {
            var study = await client.SubmitAsync(toml, name, replicates, cancellation);
            terminal.Output.Say(study.Id);
            await terminal.Output.FlushAsync(cancellation);
            string reused = study.Reused > 0 ? $", with {study.Reused:N0} of {Wording.Replicates(study.Total, study.MayGrow)} reused" : "";
            terminal.Error.Say($"{study.Name} is {study.State}{reused}: {client.PageOf(study.Id)}");
            studies.Add(study);
        }

        return studies;
    }

    private static async Task<int> WaitAsync(
        List<StudyDocument> studies, ApiClient client, TextWriter error, CancellationToken cancellation)
    {
        bool allDone = true;
        foreach (var (index, study) in studies.Index())
        {
            try
            {
                var last = await StudyWatch.FollowAsync(study, () => client.StatusAsync(study.Id, cancellation), error, cancellation);
                error.Say(StatusText.Line(last));
                allDone &= last.State == "done";
            }
            catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
            {
                studies[index..].ForEach(left => error.Say($"{left.Name} goes on. 'otgof cancel {left.Id}' ends it."));
                return ExitCode.Interrupted;
            }
        }

        return allDone ? ExitCode.Done : ExitCode.Failed;
    }

    private static string Read(string path)
    {
        string toml = UserText.Read(path);
        if (toml.Length > StudyLimits.FileBytes)
        {
            throw new InputException($"{path} is larger than a study file may be, {StudyLimits.FileBytes:N0} bytes.");
        }

        return toml;
    }
}
