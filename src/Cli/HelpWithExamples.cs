using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace OtGof.Cli;

/// <summary>The standard help, then the command's remarks and examples. The root borrows an example from the usual first steps.</summary>
internal sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        standard.Invoke(parseResult);
        var output = parseResult.InvocationConfiguration.Output;
        var command = parseResult.CommandResult.Command;
        if (command is Subcommand { Remarks: { } remarks })
        {
            output.WriteLine($"{remarks}\n");
        }

        var examples = command is Subcommand own
            ? own.Examples
            : command.Subcommands.OfType<Subcommand>().Where(c => c.Name is "check" or "init" or "run").Select(c => c.Examples[0]);
        output.WriteLine("Examples:");
        foreach (string example in examples)
        {
            output.WriteLine($"  {example}");
        }

        return ExitCode.Done;
    }
}
