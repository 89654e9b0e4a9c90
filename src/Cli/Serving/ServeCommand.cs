using System.CommandLine;
using System.Threading.Channels;
using OtGof.Tables.Formats;

namespace OtGof.Cli.Serving;

/// <summary>Runs the other commands for the R and Python packages, so that only their first call waits for the start.</summary>
internal static class ServeCommand
{
    public static Command Create()
    {
        var command = new Subcommand("serve", "Run commands for the R and Python packages, which start this themselves.", "otgof serve")
        {
            Remarks = """
                Each line of standard input is a command in JSON, and each line of standard output is part of its reply.
                An empty line, or the end of the input, interrupts the command at work and ends the process. No port is opened.
                """,
        };
        command.SetAction((parse, cancellation) => ServeAsync(parse.RootCommandResult.Command, cancellation));
        return command;
    }

    private static async Task ServeAsync(Command root, CancellationToken cancellation)
    {
        using var output = Console.OpenStandardOutput();

        // Whatever a plug-in prints must stay out of the replies.
        Console.SetOut(Console.Error);

        // Not disposed, because the thread that reads may outlive this method.
        var ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var lines = Channel.CreateUnbounded<string>();
        new Thread(() => Read(lines.Writer, ending)) { IsBackground = true }.Start();
        using var scripts = new ClientScripts();
        PluginOptions.SharedScripts.Value = scripts.Cache;
        try
        {
            while (true)
            {
                await AnswerAsync(await lines.Reader.ReadAsync(ending.Token), root, scripts, new Reply(output), ending.Token);
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            // The client has left.
        }
    }

    private static void Read(ChannelWriter<string> lines, CancellationTokenSource ending)
    {
        using var input = new StreamReader(Console.OpenStandardInput(), bufferSize: 1 << 16);
        while (input.ReadLine() is [_, ..] line)
        {
            lines.TryWrite(line);
        }

        ending.Cancel();
    }

    private static async Task AnswerAsync(
        string line, Command root, ClientScripts scripts, Reply reply, CancellationToken cancellation)
    {
        try
        {
            var request = Request.Parse(line, root);
            if (request.Directory is { } directory)
            {
                Directory.SetCurrentDirectory(directory);
            }

            string[] arguments = [.. request.Arguments, .. scripts.Save(request)];
            var messages = new Messages(reply, request, scripts.Folder);
            Frame.InMemory = request.Frames;
            using var output = new Lines(text => reply.Send("output", text));
            using var error = new Lines(messages.Send) { IsLive = request.IsLive };
            int code = await Invocation.RunAsync(arguments, output, error, cancellation);
            output.Close();
            error.Close();
            scripts.Trim(request);
            reply.End(code);
        }
        catch (Exception failure) when (failure is InputException or IOException or UnauthorizedAccessException)
        {
            reply.Send("error", Messages.AsForCall(failure.Message));
            reply.End(failure is InputException ? ExitCode.BadInput : ExitCode.Failed);
        }
    }
}
