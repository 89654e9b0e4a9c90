using System.CommandLine;
using OtGof.Cli.Reports;
using OtGof.Inference;

namespace OtGof.Cli.DataSets.Output;

/// <summary>
/// Where the results of check, test, normality and compare go. A further form of output is an option here and a line in Write.
/// </summary>
internal sealed class AnalysisOutput
{
    private readonly Option<OutputFormat> format = SharedOptions.Format();
    private readonly Option<string> report = ReportOption.Create();

    public void AddTo(Command command) => command.AddAll(format, report);

    /// <summary>The results are printed first, so that a page that cannot be written does not cost them.</summary>
    public void Write(Analysis analysis, ParseResult parse)
    {
        Print(analysis, parse);
        if (parse.GetValue(report) is { } path)
        {
            ReportOption.Write(analysis, path, parse.InvocationConfiguration.Error);
        }
    }

    private void Print(Analysis analysis, ParseResult parse)
    {
        var (output, error) = (parse.InvocationConfiguration.Output, parse.InvocationConfiguration.Error);
        string Prefix(Outcome outcome) => analysis.Outcomes.Count > 1 ? $"{outcome.Label}: " : "";
        error.Warn(analysis.Outcomes.SelectMany(outcome => (outcome.Result?.Warnings ?? []).Select(text => Prefix(outcome) + text)));
        if (parse.GetValue(format) == OutputFormat.Text)
        {
            output.Write(AnalysisText.Of(analysis));
            return;
        }

        foreach (var data in analysis.Data)
        {
            error.Write(AnalysisText.Omissions(data));
        }

        error.Warn(analysis.Outcomes.Where(outcome => outcome.Result is null).Select(AnalysisText.Skip));
        FieldWriter.Write(analysis.Outcomes.Select(outcome => ResultFields.Of(outcome, analysis)), parse.GetValue(format), output);
    }
}
