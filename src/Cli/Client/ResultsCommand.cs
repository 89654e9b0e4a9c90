using System.CommandLine;
using OtGof.Web;

namespace OtGof.Cli.Client;

internal static class ResultsCommand
{
    public static Command Create()
    {
        var id = ServerOptions.StudyId();
        var file = new Option<string>("--file")
        {
            Description = "Which of the study's files to print, such as report.html or tables.tex. [default: results.csv]",
            HelpName = "NAME",
        };
        var command = new Subcommand(
            "results",
            "Print a study's results.csv, or another of its files.",
            $"otgof results ID --server {WebAddress.Default} > results.csv",
            "otgof results ID --file report.html > report.html")
        {
            id, file,
        };
        return ServerOptions.Attach(command, async (parse, client, cancellation) =>
        {
            var terminal = parse.InvocationConfiguration;
            void Print(string text) => terminal.Output.Write(Console.IsOutputRedirected ? text : TerminalText.Safe(text));
            if (await client.DownloadAsync(parse.GetRequiredValue(id), parse.GetValue(file) ?? "results.csv", Print, cancellation))
            {
                terminal.Error.Warn("These results are partial. The study has not computed all its replicates.");
            }

            terminal.Error.Warn(await client.WarningsAsync(parse.GetRequiredValue(id), cancellation));
            return ExitCode.Done;
        });
    }
}
