using OtGof.Inference;
using OtGof.Tables;

namespace OtGof.Cli.DataSets.Output;

/// <summary>The fields of a result in JSON and CSV. Scripts rely on them: add fields, but rename and remove none.</summary>
internal static class ResultFields
{
    public static Field[] Of(Finding finding, Analysis analysis)
    {
        var (result, sample) = (finding.Result, analysis.Data[0].Sample);
        string[] caveats = analysis.Caveat is { } caveat ? [caveat.ReplaceLineEndings(" ")] : [];
        return
        [
            .. Verdict(finding.Test, finding.Model, sample.Rows, sample.Dimension, result, result?.CriticalValue),
            new("pValueIsBound", result?.PValueIsBound),
            new("rejects", result?.Rejects),
            .. Statistic(finding.IsTransport ? result?.Options : null),
            new("standardize", finding.IsTransport ? result?.Options.Standardize : null),
            new("repeats", finding.IsTransport ? result?.Options.Repeats : null),
            new("earlyStop", result?.Options.EarlyStop),
            new("alpha", result?.Options.Alpha),
            new("seed", result?.Options.Seed),
            new("bootstrap", result?.NullReplicates > 0 ? result.Options.Bootstrap : null),
            new("nullReplicates", result?.NullReplicates),
            new("failedFits", result?.FailedFits),
            new("parameters", result?.Parameters ?? new Dictionary<string, object>()),
            .. analysis.Data.SelectMany((data, index) => Source(data, index == 0 ? "" : "2")),
            new("skipped", finding.Skipped),
            new("warnings", analysis.Warnings.Concat(result?.Warnings ?? []).Concat(caveats)),
            new("plugins", analysis.PluginHashes),
            Version,
        ];
    }

    public static Field[] OfCriticalValue(int p, int? n, TestOptions options, double value, double? standardError) =>
    [
        .. Verdict(GoodnessOfFit.TestName, "simple null", n, p, null, value),
        new("criticalSe", standardError),
        .. Statistic(options),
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

    private static Field[] Statistic(TestOptions? options) =>
    [
        new("m", options?.M),
        new("grid", Spelt(options?.Grid)),
        new("reference", Spelt(options?.Reference)),
        new("kernel", Spelt(options?.Kernel)),
        new("a", options?.AutoA is true ? "auto" : options?.A),
        new("gamma", options?.Gamma),
        new("calibration", Spelt(options?.Calibration)),
    ];

    private static Field[] Source(DataSet data, string suffix) =>
    [
        new($"file{suffix}", data.Source),
        new($"columns{suffix}", data.Columns),
        new($"omittedColumns{suffix}", data.OmittedColumns.Select(column => column.Name)),
        new($"omittedRows{suffix}", data.OmittedRows),
    ];

    private static string? Spelt<T>(T? choice) where T : struct, Enum => choice is { } value ? Spelling.Of(value) : null;
}
