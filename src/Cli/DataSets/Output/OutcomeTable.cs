using OtGof.Inference;

namespace OtGof.Cli.DataSets.Output;

/// <summary>Several results side by side, one in a line.</summary>
internal static class OutcomeTable
{
    public static string Of(Analysis analysis)
    {
        var outcomes = analysis.Outcomes;
        bool namesTests = outcomes.DistinctBy(outcome => outcome.Test).Count() > 1;
        bool namesModels = outcomes.Any(outcome => outcome.Model != Catalog.UsualModel) || !namesTests;
        List<(string Heading, Func<Outcome, string> Text)> columns = [];
        if (analysis.GroupColumn is { } group)
        {
            columns.Add((group.TrimStart('>'), outcome => outcome.Group!));
            columns.Add((">n", outcome => $"{analysis.Groups[outcome.Group!].Sample.Rows}"));
        }

        if (namesTests)
        {
            columns.Add(("test", outcome => outcome.Test.Title));
        }

        if (namesModels)
        {
            columns.Add(("model", outcome => outcome.Model));
        }

        columns.Add(OfResult(">statistic", result => AnalysisText.Number(result.Statistic)));
        columns.Add(OfResult(">critical", result => result.CriticalValue is { } critical ? AnalysisText.Number(critical) : ""));
        columns.Add(OfResult(">p-value", AnalysisText.PValue));
        if (outcomes.Any(outcome => outcome.Result is { Misfit: not null, Rejects: true }))
        {
            columns.Add(OfResult(">misfit", result => result is { Misfit: { } misfit, Rejects: true } ? $"{misfit:F2}" : ""));
        }

        var likelihoods = new LikelihoodColumns(outcomes);
        columns.AddRange(likelihoods.Columns);
        columns.Add(("verdict", outcome => outcome.Result is not { } result ? "skipped" : result.Rejects ? "rejected" : "not rejected"));
        if (SharedCalibration(outcomes) is null)
        {
            columns.Add(OfResult("calibration", AnalysisText.Source));
        }

        var rows = outcomes.Select(outcome => columns.Select(column => column.Text(outcome)).ToArray());
        return TextColumns.Align([.. columns.Select(column => column.Heading)], rows) + likelihoods.Note;
    }

    /// <summary>The calibration, if all results have the same. It then stands above the table.</summary>
    public static string? SharedCalibration(IEnumerable<Outcome> outcomes) =>
        outcomes.Select(outcome => outcome.Result).OfType<TestResult>().Select(AnalysisText.Source).Distinct().ToList() is [var only]
            ? only
            : null;

    private static (string, Func<Outcome, string>) OfResult(string heading, Func<TestResult, string> text) =>
        (heading, outcome => outcome.Result is { } result ? text(result) : "");
}
