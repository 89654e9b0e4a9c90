using OtGof.Inference;
using OtGof.Models;
using OtGof.Tables;

namespace OtGof.Cli.DataSets.Output;

/// <summary>The fields of a result in JSON and CSV. Scripts rely on them: add fields, but rename and remove none.</summary>
internal static class ResultFields
{
    public static Field[] Of(Outcome outcome, Analysis analysis)
    {
        var result = outcome.Result;
        var group = outcome.Group is { } name ? analysis.Groups[name] : null;
        var sample = (group ?? analysis.Data[0]).Sample;
        var settings = result?.Design.Setup.Settings ?? new();
        string[] caveats = analysis.Caveat is { } caveat ? [caveat.ReplaceLineEndings(" ")] : [];
        return
        [
            .. Verdict(outcome.Test.Name, outcome.Model, sample.Rows, sample.Dimension, result, result?.CriticalValue),
            new("pValueIsBound", result?.PValueIsBound),
            new("rejects", result?.Rejects),
            .. Statistic(settings, result?.Options.Calibration),
            new("standardize", settings.Standardize),
            new("repeats", settings.Repeats),
            new("earlyStop", result?.Options.EarlyStop),
            new("alpha", result?.Options.Alpha),
            new("seed", result?.Options.Seed),
            new("bootstrap", result?.NullReplicates > 0 ? result.Options.Bootstrap : null),
            new("nullReplicates", result?.NullReplicates),
            new("failedFits", result?.FailedFits),
            new("parameters", result?.Parameters ?? new Dictionary<string, object>()),
            .. analysis.Data.SelectMany((data, index) => Source(group ?? data, index == 0 ? "" : "2")),
            new("skipped", outcome.Skipped),
            new("warnings", analysis.Warnings.Concat(group?.Warnings ?? []).Concat(result?.Warnings ?? []).Concat(caveats)),
            new("plugins", analysis.PluginHashes),
            Version,
            .. analysis.Data.SelectMany((data, index) => Lines(data, index == 0 ? "" : "2")),
            .. analysis.Outcomes.Any(other => other.Result?.Likelihood is not null) ? Fit(result?.Likelihood) : [],
            .. analysis.Outcomes.Any(other => other.Result?.Misfit is not null) ? Diagnosis(result) : [],
            .. group is null ? (Field[])[] : [new("group", group.Group)],
        ];
    }

    public static Field[] OfCriticalValue(TestDesign design, int? n, TestOptions options, double value, double? standardError) =>
    [
        .. Verdict(design.Test.Name, "simple null", n, design.Setup.P, null, value),
        new("criticalSe", standardError),
        .. Statistic(design.Setup.Settings with { M = options.M }, design.Calibration),
        new("alpha", options.Alpha),
        new("seed", n is null ? null : options.Seed),
        new("bootstrap", n is null ? null : options.Bootstrap),
        new("parameters", new Dictionary<string, object>()),
        Version,
    ];

    private static Field Version => new("version", Release.Version);

    private static Field[] Verdict(string test, string model, int? n, int p, TestResult? result, double? critical) =>
    [
        new("test", test),
        new("model", model),
        new("n", n),
        new("p", p),
        new("statistic", result?.Statistic),
        new("pValue", result?.PValue),
        new("criticalValue", critical),
    ];

    private static Field[] Fit(Likelihood? likelihood) =>
    [
        new("freeParameters", likelihood?.FreeParameters),
        new("logLikelihood", likelihood?.Log),
        new("aic", likelihood?.Aic),
        new("likelihood", likelihood is null ? null : likelihood.IsOfRanks ? "pseudo" : "full"),
    ];

    private static Field[] Diagnosis(TestResult? result) =>
    [
        new("misfit", result?.Misfit),
        new("findings", result?.Findings ?? []),
        new("parts", (result?.Parts ?? []).Select(Part)),
    ];

    private static Field[] Part(TestPart part) => [new("name", part.Name), new("statistic", part.Statistic), new("pValue", part.PValue)];

    private static Field[] Statistic(TestSettings settings, Calibration? calibration) =>
    [
        new("m", settings.M),
        new("grid", Spelling.Of(settings.Grid)),
        new("reference", Spelling.Of(settings.Reference)),
        new("kernel", Spelling.Of(settings.Kernels?.Choice.Kind)),
        new("a", settings.Kernels is { Choice.IsAuto: true } ? "auto" : settings.Kernels?.Choice.A),
        new("gamma", settings.Kernels?.Choice.Gamma),
        new("calibration", Spelling.Of(calibration)),
    ];

    private static Field[] Lines(DataSet data, string suffix) =>
    [
        new($"headerLine{suffix}", data.HeaderLine),
        new($"passedOverLines{suffix}", data.PassedOver.SelectMany(run => run.Lines)),
    ];

    private static Field[] Source(DataSet data, string suffix) =>
    [
        new($"file{suffix}", data.Source),
        new($"columns{suffix}", data.Columns),
        new($"omittedColumns{suffix}", data.OmittedColumns.Select(column => column.Name)),
        new($"omittedRows{suffix}", data.OmittedRows),
    ];
}
