using System.CommandLine;
using OtGof.Cli.DataSets;
using OtGof.Inference;
using OtGof.Reports;
using OtGof.Reports.Text;
using OtGof.Tables;

namespace OtGof.Cli.Reports;

/// <summary>--report, on the commands that test one data set.</summary>
internal static class ReportOption
{
    /// <summary>The path is checked before the test, which may take long. Its ending keeps a slip from overwriting the data.</summary>
    public static Option<string> Create()
    {
        var option = new Option<string>("--report")
        {
            Description = "Also write a page that shows where the fit fails.",
            HelpName = "FILE.html",
        };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var path }] && Objection(path) is { } objection)
            {
                result.AddError($"--report: {objection}");
            }
        });
        return option;
    }

    public static void Write(Analysis analysis, string path, TextWriter error)
    {
        string title = string.Join(" against ", analysis.Data.Select(data => Path.GetFileName(data.Source)));
        var report = new DataSetReport(title, [.. analysis.Outcomes.Select(outcome => outcome.Result).OfType<TestResult>()])
        {
            Skipped = [.. analysis.Outcomes.Where(outcome => outcome.Result is null).Select(outcome => (outcome.Label, outcome.Skipped!))],
            Notes = [.. analysis.Data.Select(Describe)],
            Warnings =
            [
                .. analysis.Warnings,
                .. analysis.Groups.SelectMany(group => group.Value.Warnings.Select(warning => $"{group.Key}: {warning}")),
                .. analysis.Caveat is { } caveat ? [caveat] : (string[])[],
            ],
        };
        WholeFile.Write(path, report.Write);
        error.Say($"Wrote {path}.");
    }

    private static string Describe(DataSet data) =>
        $"{Numbers.Count(data.Sample.Rows, "row")} ({data.Sample.RowNumber(0)} to {data.Sample.RowNumber(data.Sample.Rows - 1)}) "
        + $"of {data.Source}. Columns: {Abridged.List(data.Columns)}."
        + (data.OmittedRows.Count == 0 ? "" : $" Rows left out for a missing value: {Abridged.List(data.OmittedRows)}.")
        + (data.PassedOver.Count == 0 ? "" : $" Passed over: {PassedOver.Describe(data.PassedOver)}.");

    private static string? Objection(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is not (".html" or ".htm") ? $"the name must end in .html, and '{path}' does not."
        : Directory.Exists(path) ? $"{path} is a folder."
        : Path.GetDirectoryName(path) is [_, ..] folder && !Directory.Exists(folder) ? $"the folder {folder} does not exist."
        : null;
}
