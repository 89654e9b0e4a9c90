using System.CommandLine;
using OtGof.Protocol.Clustering;

namespace OtGof.Cli.Helpers;

/// <summary>The options by which other machines help "otgof run".</summary>
internal sealed class HelperOptions
{
    public HelperOptions()
    {
        var usual = Threads.CustomParser!;
        Threads.CustomParser = result => result.Tokens[0].Value == "0" && result.GetResult(Listen) is not null ? 0 : usual(result);
    }

    public Option<string> Listen { get; } = new("--listen")
    {
        Description = "Let other machines help, which reach this one as HOST. Prints the command to run there. "
            + "With --threads 0 they do all the work.",
        HelpName = "HOST[:PORT]",
    };

    public Option<bool> Slurm { get; } = new("--slurm")
    {
        Description = "Use all machines of the SLURM job that this runs in. --threads then applies to each.",
    };

    /// <summary>The usual --threads, which also takes 0 when other machines can do the work.</summary>
    public Option<int?> Threads { get; } = SharedOptions.Threads();

    /// <summary>Null if no other machine is to help.</summary>
    public HelperNodes? Read(ParseResult parse, string? folder, PluginOptions plugins)
    {
        var error = parse.InvocationConfiguration.Error;
        string? host = parse.GetValue(Listen);
        var job = parse.GetValue(Slurm) ? SlurmStep.InThisJob(parse.GetValue(Threads), error) : null;
        if (host is null && job is null)
        {
            return null;
        }

        return new HelperNodes(Endpoint.ParseListen(host ?? "0.0.0.0"), job, error)
        {
            Folder = host is null ? null : folder,
            Plugins = [.. (parse.GetValue(plugins.Files) ?? []).Select(Path.GetFullPath)],
            ScriptTimeout = parse.GetValue(plugins.Timeout),
        };
    }
}
