using System.CommandLine;
using System.Text.Json;
using OtGof.Web;
using OtGof.Web.Api;

namespace OtGof.Cli.Client;

internal static class StatusCommand
{
    public static Command Create()
    {
        var id = ServerOptions.StudyId();
        id.Arity = ArgumentArity.ZeroOrOne;
        var format = SharedOptions.Format(OutputFormat.Text, OutputFormat.Json);
        var command = new Subcommand(
            "status",
            "Show a cluster's studies and members, or one study and its failed replicates.",
            $"otgof status --server {WebAddress.Default}",
            "otgof status ID --format json")
        {
            id, format,
        };
        return ServerOptions.Attach(command, async (parse, client, cancellation) =>
        {
            string? one = parse.GetValue(id);
            StudyDocument[] studies = one is null ? await client.ListAsync(cancellation) : [await client.StatusAsync(one, cancellation)];
            string text = parse.GetValue(format) == OutputFormat.Json ? JsonSerializer.Serialize(studies, ApiJson.Options)
                : one is null ? $"{StatusText.Studies(studies)}\n\n{StatusText.Members(await client.MembersAsync(cancellation))}"
                : await DetailsAsync(studies[0], client, cancellation);
            parse.InvocationConfiguration.Output.Say(text);
            return ExitCode.Done;
        });
    }

    private static async Task<string> DetailsAsync(StudyDocument study, ApiClient client, CancellationToken cancellation) =>
        study.Failures == 0
            ? StatusText.Line(study)
            : $"{StatusText.Line(study)}\n\n{StatusText.Failures(await client.ConditionsAsync(study.Id, cancellation), study.Id)}";
}
