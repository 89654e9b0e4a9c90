using System.CommandLine;
using System.Text.Json;
using OtGof.Web;
using OtGof.Web.Api;

namespace OtGof.Cli.Client;

internal sealed class StatusCommand
{
    private readonly Argument<string> id = ServerOptions.StudyId();
    private readonly Option<OutputFormat> format = SharedOptions.Format(OutputFormat.Text, OutputFormat.Json);
    private readonly Option<string> state = new("--state")
    {
        Description = "Only studies that are running, paused, stopped, cancelled or done. Several go with commas.",
        HelpName = "STATE",
    };

    private readonly Option<string> name = new("--name") { Description = "Only studies with this in their name.", HelpName = "TEXT" };
    private readonly Option<string> since = new("--since")
    {
        Description = "Only studies submitted since a date, such as 2026-03-01, or in the last 30m, 12h or 7d.",
        HelpName = "WHEN",
    };

    public static Command Create()
    {
        var self = new StatusCommand();
        self.id.Arity = ArgumentArity.ZeroOrOne;
        var command = new Subcommand(
            "status",
            "Show a cluster's studies and members, or one study and its failed replicates.",
            $"otgof status --server {WebAddress.Default}",
            "otgof status --state done --since 7d",
            "otgof status ID --format json")
        {
            self.id, self.state, self.name, self.since, self.format,
        };
        return ServerOptions.Attach(command, self.RunAsync);
    }

    private static async Task<string> DetailsAsync(StudyDocument study, ApiClient client, CancellationToken cancellation)
    {
        string text = $"{StatusText.Line(study)}\n{StatusText.Times(study)}";
        return study.Failures == 0
            ? text
            : $"{text}\n\n{StatusText.Failures(await client.ConditionsAsync(study.Id, cancellation), study.Id)}";
    }

    private async Task<int> RunAsync(ParseResult parse, ApiClient client, CancellationToken cancellation)
    {
        string? one = parse.GetValue(id);
        var filter = new StudyFilter(parse.GetValue(state), parse.GetValue(name), parse.GetValue(since));
        if (one is not null && !filter.IsEmpty)
        {
            throw new InputException("--state, --name and --since choose among all studies. Leave them out, or the id.");
        }

        // A date is meant in the user's time zone, which need not be the coordinator's.
        filter = filter with { Since = filter.Earliest(DateTimeOffset.UtcNow)?.ToString("O") };
        var studies = one is null ? await client.ListAsync(filter, cancellation) : [await client.StatusAsync(one, cancellation)];
        string text;
        if (parse.GetValue(format) == OutputFormat.Json)
        {
            text = JsonSerializer.Serialize(studies, ApiJson.Options);
        }
        else if (one is not null)
        {
            text = await DetailsAsync(studies[0], client, cancellation);
        }
        else if (filter.IsEmpty)
        {
            text = $"{StatusText.Studies(studies)}\n\n{StatusText.Members(await client.MembersAsync(cancellation))}";
        }
        else
        {
            text = studies is [] ? "No study matches." : StatusText.Studies(studies);
        }

        parse.InvocationConfiguration.Output.Say(text);
        return ExitCode.Done;
    }
}
