using OtGof.Grids;
using OtGof.Inference;
using OtGof.Statistics;

namespace OtGof.Studies.Files;

/// <summary>One [[tests]] table: the names of its tests, and their settings with their lists crossed.</summary>
internal sealed class TestBlock
{
    private readonly TomlEntry header;
    private readonly TomlSection section, study;
    private readonly IReadOnlyList<TomlEntry> names;
    private readonly List<TestOptions> settings;

    public TestBlock(TomlEntry header, TomlSection study, IReadOnlyList<string> studyKeys)
    {
        this.header = header;
        this.study = study;
        section = header.Section();
        section.Allow(Keys, key => studyKeys.Contains(key) ? "It belongs above the first table." : null);
        names = section["test"]?.Items() ?? [header with { Value = Catalog.UsualTest.Name }];

        // Later keys vary faster, in the order of the columns of results.csv.
        List<TestOptions> crossed = [new()];
        crossed = Cross(crossed, "m", (options, item) => options with { M = item.Count(SettingLimits.Rows) });
        crossed = Cross(crossed, "grid", (options, item) => options with { Grid = item.Choice<GridKind>() });
        crossed = Cross(crossed, "reference", (options, item) => options with { Reference = item.Choice<ReferenceKind>() });
        crossed = Cross(crossed, "standardize", (options, item) => options with { Standardize = item.Flag() });
        crossed = Cross(crossed, "kernel", (options, item) => options with { Kernel = item.Choice<KernelKind>() });
        crossed = Cross(crossed, "a", WithScale);
        crossed = Cross(crossed, "gamma", (options, item) => options with { Gamma = item.Number() });
        crossed = Cross(crossed, "repeats", (options, item) => options with { Repeats = item.Count(SettingLimits.Repeats) });
        crossed = Cross(crossed, "calibration", (options, item) => options with { Calibration = item.Choice<Calibration>() });

        // A setting that suits only some of a list is dropped for the others. If it suits none, it is left to be refused.
        if (crossed.Exists(options => options.Kernel != KernelKind.Energy))
        {
            crossed = crossed.ConvertAll(
                options => options.Kernel == KernelKind.Energy ? options with { A = null, AutoA = false } : options);
        }

        if (crossed.Exists(options => options.Reference != ReferenceKind.Grid))
        {
            crossed = crossed.ConvertAll(options => options.Reference == ReferenceKind.Grid ? options with { Repeats = 1 } : options);
        }

        settings = [.. crossed.Distinct()];
    }

    public static IReadOnlyList<string> Keys { get; } =
        ["test", "m", "grid", "reference", "standardize", "kernel", "a", "gamma", "repeats", "calibration"];

    /// <summary>Each test of the table with each combination of the settings that apply to it.</summary>
    public IEnumerable<TestChoice> Choices(Catalog catalog)
    {
        HypothesisTest[] tests = [.. names.Select(name => name.Check(() => catalog.Test(name.Text())))];
        RefuseUnusedSettings(tests, catalog);
        bool calibratesRivals = section["calibration"] is not null && !tests.Any(test => test.KeepsCalibration);
        return tests.Zip(names).SelectMany(named => SettingsOf(named.First, calibratesRivals)
            .Select(options => new TestChoice(named.First, options, this, named.Second)));
    }

    /// <summary>The entry that gave a setting: in this table, or else at the top of the file, or else the table itself.</summary>
    public TomlEntry PlaceOf(string setting) => section[setting] ?? study[setting] ?? header;

    private static bool Takes(HypothesisTest test, string key) =>
        key.ToLowerInvariant() is var name && (name is "test" or "calibration" || test.SettingKeys.Contains(name));

    private IEnumerable<TestOptions> SettingsOf(HypothesisTest test, bool calibratesRivals) => test.SettingKeys.Count > 0
        ? settings
        : settings.Select(options => new TestOptions { Calibration = test.FollowsModel || calibratesRivals ? options.Calibration : null })
            .Distinct();

    private void RefuseUnusedSettings(HypothesisTest[] tests, Catalog catalog)
    {
        if (section.Entries.FirstOrDefault(entry => !tests.Any(test => Takes(test, entry.Key))) is { } unused)
        {
            string[] takers = [.. catalog.Tests.Where(test => Takes(test, unused.Key)).Select(test => $"'{test.Name}'")];
            throw unused.Error($"This setting applies to the test{(takers.Length > 1 ? "s" : "")} {string.Join(", ", takers)} only.");
        }
    }

    private static TestOptions WithScale(TestOptions options, TomlEntry item) => item.Value switch
    {
        string word when word.Trim().Equals("auto", StringComparison.OrdinalIgnoreCase) => options with { AutoA = true },
        string word => throw item.Error($"Expected a number or \"auto\", but found the text \"{word}\"."),
        _ => options with { A = item.Number() },
    };

    private List<TestOptions> Cross(List<TestOptions> crossed, string key, Func<TestOptions, TomlEntry, TestOptions> apply)
    {
        if ((section[key] ?? study[key]) is not { } entry)
        {
            return crossed;
        }

        return (long)crossed.Count * entry.Items().Count > StudyLimits.Cells
            ? throw entry.Error($"Crossing the lists gives more than {StudyLimits.Cells:N0} cells, the limit for one study.")
            : [.. crossed.SelectMany(options => entry.Items().Select(item => apply(options, item)))];
    }
}
