using System.CommandLine;
using OtGof.Coordinator.Journal;
using OtGof.Web.Api;

namespace OtGof.Cli.Client;

/// <summary>Looks into single replicates of a study, on a cluster or in the folder of a local run.</summary>
internal sealed class ReplayCommand
{
    private readonly Argument<string> study = new("ID|DIR") { Description = "A study's id on a cluster, or the folder of 'otgof run'." };
    private readonly Option<int?> condition = SharedOptions.WholeNumber("--condition", "C", "The condition's number.", 1);
    private readonly Option<int?> replicate = SharedOptions.WholeNumber("--replicate", "R", "The replicate's number.", 1);
    private readonly Option<string> data =
        new("--data") { Description = "Write the replicate's data set to a new file.", HelpName = "FILE.csv" };
    private readonly PluginOptions plugins = new();
    private readonly ServerOptions server = new();

    public static Command Create()
    {
        var self = new ReplayCommand();
        var command = new Subcommand(
            "replay",
            "Compute one replicate of a study again, and write out its data.",
            "otgof replay out",
            "otgof replay out --condition 2 --replicate 17 --data replicate.csv")
        {
            Arguments = { self.study },
            Options = { self.condition, self.replicate, self.data, self.plugins.Files, self.plugins.Timeout },
            Remarks = "Without --condition and --replicate, it lists the conditions and the failed replicates.",
        };
        self.server.AddTo(command);
        command.SetAction(self.RunAsync);
        return command;
    }

    private static string Text(ReplayDocument replay) =>
        $"Replicate {replay.Replicate} of condition {replay.Condition} ({replay.Label})\n"
        + (replay.Transcript is { } transcript ? $"\n{transcript.ReplaceLineEndings("\n").TrimEnd()}\n\n" : "")
        + (replay.Failure is null
            ? $"Statistics: {string.Join(' ', replay.Statistics.Select(x => $"{x ?? double.NaN:g7}"))}\n"
            : $"Failed: {replay.Failure}\n")
        + replay.MatchesStored switch
        {
            true => "The stored replicate agrees.",
            false => "The stored replicate DIFFERS. A plug-in may draw random numbers from outside its stream.",
            null => "The study has not computed this replicate yet.",
        };

    private async Task<int> RunAsync(ParseResult parse, CancellationToken cancellation)
    {
        string name = parse.GetRequiredValue(study);
        if (Directory.Exists(name))
        {
            using var loaded = plugins.Load(parse, cancellation);
            var catalog = loaded.Catalog;
            var local = new Replayer(Checkpoint.Open(name, catalog), catalog);
            return await RunAsync(parse, new Source(
                () => Task.FromResult(local.Conditions()),
                (c, r) => Task.FromResult(local.Replay(c, r, cancellation)),
                (c, r) => Task.FromResult(local.DataCsv(c, r))));
        }

        if (name != Checkpoint.StudyId && !name.All(char.IsAsciiHexDigit))
        {
            throw new InputException($"'{name}' is neither a folder nor a study's id.");
        }

        using var client = server.Connect(parse);
        return await RunAsync(parse, new Source(
            async () => await client.ConditionsAsync(name, cancellation),
            (c, r) => client.ReplayAsync(name, c, r, cancellation),
            (c, r) => client.DataAsync(name, c, r, cancellation)));
    }

    private async Task<int> RunAsync(ParseResult parse, Source source)
    {
        var output = parse.InvocationConfiguration.Output;
        switch (parse.GetValue(condition), parse.GetValue(replicate), parse.GetValue(data))
        {
            case (null, null, null):
                var conditions = await source.Conditions();
                string failures = StatusText.Failures(conditions, parse.GetRequiredValue(study)) ?? "No replicate has failed.";
                output.Say($"{StatusText.Conditions(conditions)}\n\n{failures}");
                return ExitCode.Done;
            case (_, _, { } taken) when Path.Exists(taken):
                throw new InputException($"{taken} exists already. Give --data a new name.");
            case ({ } c, { } r, var path):
                // The data first, since the replay may be of a replicate that crashes.
                if (path is not null)
                {
                    await File.WriteAllTextAsync(path, await source.Data(c, r));
                }

                output.Say(Text(await source.Replay(c, r)));
                return ExitCode.Done;
            default:
                throw new InputException("Give both --condition and --replicate. With neither, 'otgof replay' lists what there is.");
        }
    }

    private sealed record Source(
        Func<Task<IReadOnlyList<ConditionDocument>>> Conditions,
        Func<int, int, Task<ReplayDocument>> Replay,
        Func<int, int, Task<string>> Data);
}
