using OtGof.Inference;
using OtGof.Models;

namespace OtGof.Cli.DataSets.Output;

/// <summary>The columns that rank models. A likelihood is shown only beside another model's of the same kind and data.</summary>
internal sealed class LikelihoodColumns(IReadOnlyList<Outcome> outcomes)
{
    private readonly Dictionary<Outcome, Likelihood> shown = outcomes
        .Where(outcome => outcome.Result?.Likelihood is not null)
        .GroupBy(outcome => (outcome.Group, outcome.Result!.Likelihood!.IsOfRanks))
        .Where(comparable => comparable.DistinctBy(outcome => outcome.Model).Count() > 1)
        .SelectMany(comparable => comparable.Distinct())
        .ToDictionary(outcome => outcome, outcome => outcome.Result!.Likelihood!);

    public IEnumerable<(string Heading, Func<Outcome, string> Text)> Columns => shown.Count == 0 ? [] :
    [
        Column(">parameters", likelihood => $"{likelihood.FreeParameters}"),
        Column(">log-lik", likelihood => Figure(likelihood.Log, likelihood)),
        Column(">AIC", likelihood => Figure(likelihood.Aic, likelihood)),
    ];

    /// <summary>What follows the table.</summary>
    public string Note => shown.Count == 0 ? "" : "\n\nA p-value cannot rank models. The AIC can: lower is better."
        + (HasBothKinds ? "\n* From the ranks alone, so comparable only with other starred figures." : "");

    private bool HasBothKinds => shown.Values.DistinctBy(likelihood => likelihood.IsOfRanks).Count() > 1;

    // Only differences matter, so every figure has one decimal.
    private string Figure(double value, Likelihood likelihood) =>
        (Math.Abs(value) < 1e9 ? $"{Math.Round(value, 1) + 0.0:F1}" : AnalysisText.Number(value))
            + (!HasBothKinds ? "" : likelihood.IsOfRanks ? "*" : " ");

    private (string, Func<Outcome, string>) Column(string heading, Func<Likelihood, string> text) =>
        (heading, outcome => shown.TryGetValue(outcome, out var likelihood) ? text(likelihood) : "");
}
