using System.CommandLine;

namespace OtGof.Cli;

internal static class CommandWiring
{
    public static void AddAll(this Command command, params Option[] options) => Array.ForEach(options, command.Add);

    /// <summary>Whether the option was typed.</summary>
    public static bool Has(this ParseResult parse, Option option) => parse.GetResult(option) is { Implicit: false };

    /// <summary>Sets an action that has nothing to save, so Ctrl+C need not wait for it, even while it reads standard input.</summary>
    public static Command Computes(this Command command, Action<ParseResult, CancellationToken> compute)
    {
        command.SetAction((parse, cancellation) => Task.Run(() => compute(parse, cancellation), cancellation).WaitAsync(cancellation));
        return command;
    }
}
