using System.CommandLine;

namespace OtGof.Cli;

internal static class CommandWiring
{
    public static void AddAll(this Command command, params Option[] options) => Array.ForEach(options, command.Add);

    /// <summary>Sets an action that has nothing to save, so Ctrl+C need not wait for it, even while it reads standard input.</summary>
    public static Command Computes(this Command command, Action<ParseResult, CancellationToken> compute)
    {
        command.SetAction((parse, cancellation) => Task.Run(() => compute(parse, cancellation), cancellation).WaitAsync(cancellation));
        return command;
    }
}
