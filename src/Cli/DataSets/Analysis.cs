using OtGof.Inference;
using OtGof.Tables;

namespace OtGof.Cli.DataSets;

/// <summary>All that test, normality and compare have to say.</summary>
/// <param name="Data">The data set, or the two that are compared.</param>
/// <param name="Outcomes">In the order asked for. At least one has a result.</param>
/// <param name="Warnings">Those about the data. Each result has its own besides.</param>
internal sealed record Analysis(IReadOnlyList<DataSet> Data, IReadOnlyList<Outcome> Outcomes, IReadOnlyList<string> Warnings)
{
    /// <summary>A condition of the test's validity that the program cannot check.</summary>
    public string? Caveat { get; init; }

    public IReadOnlyCollection<string> PluginHashes { get; init; } = [];

    /// <summary>Runs a battery on one data set. What is amiss with the data is said first, since the tests may take long.</summary>
    public static Analysis Of(DataSet data, Battery battery, TestOptions options, TextWriter error, CancellationToken cancellation)
    {
        string[] warnings = [.. data.Warnings, .. Ties.Warning(data.Sample) is { } ties ? [ties] : Array.Empty<string>()];
        error.Warn(warnings);
        var watched = battery with { NewProgress = label => new TestProgress(label, error) };
        return new([data], watched.Run(data.Sample, options, cancellation), warnings) { PluginHashes = battery.Catalog.PluginHashes };
    }
}
