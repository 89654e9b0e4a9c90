using System.CommandLine;
using OtGof.Cli.Client;
using OtGof.Coordinator.Http.Api;
using OtGof.Coordinator.Service;
using OtGof.Reports;
using OtGof.Studies;

namespace OtGof.Cli.Studies;

/// <summary>What a finished study leaves behind: its files, and the table of rates and the failures on the terminal.</summary>
internal static class RunResults
{
    public static void Publish(StudyPlan plan, ReplicateStore store, RunFolder folder, InvocationConfiguration terminal)
    {
        var results = StudyResults.Of(plan, store);
        string csv = folder.Write("results.csv", writer => ResultsCsv.Write(results, writer));
        string report = folder.Write("report.html", writer => StudyReport.WriteHtml(results, writer));
        terminal.Output.Write(Console.IsOutputRedirected || Console.WindowWidth <= 0 ? StudyReport.Text(results) : StudyReport.Text(results, Console.WindowWidth));
        terminal.Error.WriteLine(TerminalText.Safe($"Wrote {csv} and {report}."));
        if (StatusText.Failures(Replayer.ConditionsOf(new StudyData(plan, store)), folder.Location) is { } failures)
        {
            terminal.Error.WriteLine(TerminalText.Safe($"\nSome replicates failed, and are left out of the rates.\n{failures}"));
        }
    }
}
