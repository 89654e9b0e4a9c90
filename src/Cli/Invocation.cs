using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;

namespace OtGof.Cli;

/// <summary>Runs one command line, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class Invocation
{
    public static async Task<int> RunAsync(string[] arguments, TextWriter output, TextWriter error, CancellationToken cancellation)
    {
        try
        {
            var root = Program.CreateRoot(wanted: arguments.FirstOrDefault());
            var help = root.Options.OfType<HelpOption>().Single();
            help.Action = new HelpWithExamples((HelpAction)help.Action!);

            // Without response files, a name that starts with @ stays a name.
            var parsed = root.Parse(arguments is [] ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (UsageError(parsed) is { } mistake)
            {
                string command = parsed.CommandResult.Command == root ? "otgof" : $"otgof {parsed.CommandResult.Command.Name}";
                throw new InputException($"{mistake}\nSee '{command} --help'.");
            }

            var configuration = new InvocationConfiguration
            {
                Output = output,
                Error = error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return await parsed.InvokeAsync(configuration, cancellation);
        }
        catch (Exception failure)
        {
            var (code, message) = Explain(failure, cancellation.IsCancellationRequested);

            // A terminal has just echoed ^C, perhaps after a line of progress.
            string start = code == ExitCode.Interrupted && !Console.IsErrorRedirected ? "\n" : "";
            await error.WriteLineAsync($"{start}otgof: {TerminalText.Safe(message)}");
            if (Environment.GetEnvironmentVariable("OTGOF_DEBUG") is "1")
            {
                await error.WriteLineAsync(failure.ToString());
            }

            return code;
        }
    }

    private static string? UsageError(ParseResult parsed)
    {
        // What follows a mistyped command cannot be judged, not even --help.
        var command = parsed.CommandResult.Command;
        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [var name, ..] && !name.StartsWith('-'))
        {
            var commands = command.Subcommands.Where(known => !known.Hidden).Select(known => known.Name);
            return $"Unknown command '{name}'. {Spelling.Suggest(name, commands)}";
        }

        if (parsed.Action is HelpWithExamples)
        {
            return null;
        }

        // The parser takes a misspelt option for a file name, so look among those too.
        var positional = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(result => result.Tokens);
        string? option = positional.Select(token => token.Value).Concat(parsed.UnmatchedTokens)
            .FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal));
        if (option is not null)
        {
            var known = command.Options.Where(other => !other.Hidden).Select(other => other.Name);
            return $"Unknown option '{option}'. {Spelling.Suggest(option.Split('=')[0], known)}";
        }

        return parsed.Action is ParseErrorAction ? string.Join('\n', parsed.Errors.Select(e => e.Message).Distinct()) : null;
    }

    private static (int Code, string Message) Explain(Exception failure, bool interrupted) => failure switch
    {
        AggregateException { InnerException: { } first } => Explain(first, interrupted),
        OperationCanceledException when interrupted => (ExitCode.Interrupted, "Interrupted."),
        InputException => (ExitCode.BadInput, failure.Message),
        OutOfMemoryException => (ExitCode.Failed, "There is not enough memory for this."),
        IOException or UnauthorizedAccessException or TimeoutException => (ExitCode.Failed, failure.Message),
        _ => (ExitCode.Failed, $"{failure.Message} ({failure.GetType().Name}; set OTGOF_DEBUG=1 for details)"),
    };
}
