using OtGof.Inference;
using OtGof.Tables;
using OtGof.Tables.Diagnostics;

namespace OtGof.Cli.DataSets;

/// <summary>All that check, test, normality and compare have to say.</summary>
/// <param name="Data">The data set, or the two that are compared.</param>
/// <param name="Outcomes">In the order asked for, group by group. At least one has a result.</param>
/// <param name="Warnings">Those about the data. Each group and each result has its own besides.</param>
internal sealed record Analysis(IReadOnlyList<DataSet> Data, IReadOnlyList<Outcome> Outcomes, IReadOnlyList<string> Warnings)
{
    public const string IndependenceCaveat = """
        The two samples must be independent. Draws from a simulator that was fitted to this data are not:
        the test then rejects far too seldom. For a fitted model, use 'otgof check --model'.
        """;

    /// <summary>A condition of the test's validity that the program cannot check.</summary>
    public string? Caveat { get; init; }

    public IReadOnlyCollection<string> PluginHashes { get; init; } = [];

    /// <summary>The column that names the groups, if there are any.</summary>
    public string? GroupColumn { get; init; }

    /// <summary>Each group's rows, with the warnings that are about them alone.</summary>
    public IReadOnlyDictionary<string, DataSet> Groups { get; init; } = new Dictionary<string, DataSet>();

    /// <summary>Runs a battery on one data set, or on each of its groups.</summary>
    public static Analysis Of(
        Selection selection, string? by, Battery battery, TestOptions options, TextWriter error, CancellationToken cancellation)
    {
        var grouped = by is null ? null : GroupedData.Of(selection, by);
        var whole = grouped?.Whole ?? DataSet.Of(selection);
        string[] warnings = [.. whole.Warnings, .. grouped is null ? WarningsAbout(whole, battery) : []];
        DataSet[] groups = [.. (grouped?.Groups ?? []).Select(group => group with { Warnings = [.. WarningsAbout(group, battery)] })];

        // What is amiss with the data is said first, since the tests may take long.
        error.Warn(warnings.Concat(groups.SelectMany(group => group.Warnings.Select(warning => $"{group.Group}: {warning}"))));
        var watched = battery with { NewProgress = label => new TestProgress(label, error) };
        var outcomes = watched.Run([.. groups.DefaultIfEmpty(whole).Select(data => (data.Group, data.Sample))], options, cancellation);
        return new([whole], outcomes, warnings)
        {
            PluginHashes = battery.Catalog.PluginHashes,
            GroupColumn = grouped?.Column,
            Groups = groups.ToDictionary(group => group.Group!),
        };
    }

    public static Analysis Of(DataSet first, DataSet second, TestOptions options, TextWriter error, CancellationToken cancellation)
    {
        string[] warnings = [.. WarningsAboutOneOfTwo(first).Union(WarningsAboutOneOfTwo(second))];
        error.Warn(warnings);
        using var progress = new TestProgress("compare", error);
        var result = GoodnessOfFit.Compare(first.Sample, second.Sample, options with { Progress = progress }, cancellation);
        return new([first, second], [new(result.Design.Test, result.Model) { Result = result }], warnings) { Caveat = IndependenceCaveat };
    }

    private static string[] WarningsAbout(DataSet data, Battery battery)
    {
        bool ranksMargins = battery.Models.Count > 0
            && battery.Models.All(spelling => battery.Catalog.Resolve(spelling, data.Sample.Dimension).HasRankMargins);
        var withoutTies = battery.Tests.Where(test => !test.KeepsTies && !(test.FollowsModel && ranksMargins));
        return SampleWarnings.Of(data.Sample, [.. withoutTies.Select(test => test.Name)]);
    }

    // Permutations are exact with ties and piles, but not with dependent rows.
    private static IEnumerable<string> WarningsAboutOneOfTwo(DataSet data) =>
        data.Warnings.Append(SerialDependence.Warning(data.Sample)).OfType<string>().Select(warning => $"{data.Source}: {warning}");
}
