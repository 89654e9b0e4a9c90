using System.CommandLine;
using OtGof.Cli.Client;
using OtGof.Web.Api;
using OtGof.Coordinator.Service;
using OtGof.Reports;
using OtGof.Reports.OfStudies;
using OtGof.Studies;

namespace OtGof.Cli.Studies;

/// <summary>What a finished study leaves behind: its files, and the table of rates and the failures on the terminal.</summary>
internal static class RunResults
{
    public static void Publish(StudyPlan plan, ReplicateStore store, string folder, InvocationConfiguration terminal)
    {
        var results = StudyResults.Of(plan, store);
        var (csv, report) = (Path.Combine(folder, "results.csv"), Path.Combine(folder, "report.html"));
        WholeFile.Write(csv, writer => ResultsCsv.Write(results, writer));
        WholeFile.Write(report, writer => StudyReport.WriteHtml(results, writer));

        bool hasWidth = !Console.IsOutputRedirected && Console.WindowWidth > 0;
        terminal.Output.Write(hasWidth ? StudyReport.Text(results, Console.WindowWidth) : StudyReport.Text(results));
        if (StatusText.Failures(Replayer.ConditionsOf(new StudyData(plan, store)), folder) is { } failures)
        {
            terminal.Error.Say($"\nSome replicates failed, and are left out of the rates.\n{failures}");
        }

        terminal.Error.Warn(results.Scripts.Sentences());
        terminal.Error.Say($"\nWrote {csv} and {report}.");
    }
}
