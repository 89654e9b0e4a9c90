using OtGof.Inference;
using OtGof.Models;
using OtGof.Tables;

namespace OtGof.Cli.DataSets;

/// <summary>
/// Runs several tests on one data set. One that does not apply is skipped with its reason, as long as another gives a
/// result.
/// </summary>
internal sealed class Battery(DataSet data, Catalog catalog, TestOptions options, TextWriter error)
{
    public Analysis Run(IReadOnlyList<NullModel> models, IReadOnlyList<IRivalTest> rivals, CancellationToken cancellation)
    {
        string[] warnings = [.. data.Warnings, .. Ties.Warning(data.Sample) is { } ties ? [ties] : Array.Empty<string>()];
        error.Warn(warnings);
        var findings = new List<Finding>();
        foreach (var model in models)
        {
            Try(
                new(GoodnessOfFit.TestName, model.Canonical, null),
                watched => GoodnessOfFit.Test(data.Sample, model, watched, cancellation));
        }

        foreach (var rival in rivals)
        {
            Try(new(rival.Name, "normal", null), watched => RivalTesting.Test(data.Sample, rival, catalog, watched, cancellation));
        }

        return findings.Exists(finding => finding.Result is not null)
            ? new([data], findings, warnings) { PluginHashes = catalog.PluginHashes }
            : throw new InputException(string.Join('\n', findings.DistinctBy(finding => finding.Skipped).Select(Refusal)));

        string Refusal(Finding finding) =>
            finding.IsTransport ? finding.Skipped! : $"{finding.Test} does not apply: {finding.Skipped}";

        void Try(Finding asked, Func<TestOptions, TestResult> test)
        {
            int count = models.Count + rivals.Count;
            using var progress = new TestProgress(count > 1 ? $"{asked.Label} ({findings.Count + 1} of {count})" : asked.Label, error);
            try
            {
                findings.Add(asked with { Result = test(options with { Progress = progress }) });
            }
            catch (InputException refusal)
                when (refusal.Setting is null || (models.Count > 1 && refusal.Setting is "calibration" or "reference"))
            {
                // Other settings are wrong for every test alike, and end the command.
                findings.Add(asked with { Skipped = refusal.Message });
            }
        }
    }
}
