using System.CommandLine;
using OtGof.Cli.Client;
using OtGof.Coordinator.Service;
using OtGof.Reports;
using OtGof.Reports.OfStudies;
using OtGof.Studies;
using OtGof.Web.Api;

namespace OtGof.Cli.Studies;

/// <summary>What a finished study leaves behind: its files, and the table of rates and the failures on the terminal.</summary>
internal static class RunResults
{
    public static void Publish(StudyPlan plan, ReplicateStore store, string folder, InvocationConfiguration terminal)
    {
        var results = StudyResults.Of(plan, store);
        List<string> written = [];
        void Write(string name, Action<StudyResults, TextWriter> write)
        {
            written.Add(Path.Combine(folder, name));
            WholeFile.Write(written[^1], writer => write(results, writer));
        }

        Write("results.csv", ResultsCsv.Write);
        if (plan.Power is not null)
        {
            Write(SampleSizesCsv.Name, SampleSizesCsv.Write);
        }
        else if (File.Exists(Path.Combine(folder, SampleSizesCsv.Name)))
        {
            terminal.Error.Warn($"{Path.Combine(folder, SampleSizesCsv.Name)} is left from a version of the study that had a power.");
        }

        Write("report.html", StudyReport.WriteHtml);

        bool hasWidth = !Console.IsOutputRedirected && Console.WindowWidth > 0;
        terminal.Output.Write(hasWidth ? StudyReport.Summary(results, Console.WindowWidth) : StudyReport.Summary(results));
        if (StatusText.Failures(Replayer.ConditionsOf(new StudyData(results.Plan, store)), folder) is { } failures)
        {
            terminal.Error.Say($"\nSome replicates failed, and are left out of the rates.\n{failures}");
        }

        terminal.Error.Warn(results.Scripts.Sentences());
        terminal.Error.Say($"\nWrote {string.Join(", ", written[..^1])} and {written[^1]}.");
    }
}
