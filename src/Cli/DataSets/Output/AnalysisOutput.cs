using System.CommandLine;
using OtGof.Cli.Reports;

namespace OtGof.Cli.DataSets.Output;

/// <summary>Where the results of test, normality and compare go. A further form of output is an option here and a line in Write.</summary>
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
        string Prefix(Finding finding) => analysis.Findings.Count > 1 ? $"{finding.Label}: " : "";
        error.Warn(analysis.Findings.SelectMany(finding => (finding.Result?.Warnings ?? []).Select(text => Prefix(finding) + text)));
        if (parse.GetValue(format) == OutputFormat.Text)
        {
            output.Write(AnalysisText.Of(analysis));
            return;
        }

        foreach (var data in analysis.Data)
        {
            error.Write(AnalysisText.Omissions(data));
        }

        error.Warn(analysis.Findings.Where(finding => finding.Result is null).Select(AnalysisText.Skip));
        FieldWriter.Write(analysis.Findings.Select(finding => ResultFields.Of(finding, analysis)), parse.GetValue(format), output);
    }
}
