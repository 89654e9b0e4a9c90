using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>Sorts the settings of some cells into those that tell them apart and those that a caption states once.</summary>
internal sealed class SettingsLayout
{
    public SettingsLayout(IEnumerable<Cell> cells)
    {
        Variants = [.. cells.Select(cell => cell.Variant()).Distinct()];

        // Each kernel has its own default exponent, which alone does not earn a column.
        bool gammaFollowsKernel = Variants.GroupBy(cell => cell.Kernel).All(kernel => kernel.DistinctBy(cell => cell.Gamma).Count() == 1);
        bool Varies(Setting setting) => ValuesOf(setting).Count > 1 && !(setting == Setting.Gamma && gammaFollowsKernel);
        Varying = [.. Setting.All.Where(Varies).OrderBy(setting => setting != Setting.Test).ThenBy(Changes)];
        Shared = Phrase.Join(", ", Setting.All.Except(Varying).Select(Describe));
    }

    /// <summary>The distinct combinations of settings, in the study's order.</summary>
    public IReadOnlyList<Cell> Variants { get; }

    /// <summary>The settings that differ, from the one that changes most seldom to the one that changes most often.</summary>
    public IReadOnlyList<Setting> Varying { get; }

    public Phrase Shared { get; }

    public IReadOnlyList<Phrase> StubHeads => [.. Stubs.Select(setting => setting.Head)];

    private IReadOnlyList<Setting> Stubs => Varying is [] ? [Setting.Test] : Varying;

    /// <summary>What names a variant's row in a table.</summary>
    public IReadOnlyList<Phrase> StubOf(Cell variant) => [.. Stubs.Select(setting => (Phrase)setting.ValueIn(variant))];

    /// <summary>What tells a variant from the others.</summary>
    public Phrase NameOf(Cell variant) => Phrase.Join(", ", Varying.Select(setting => setting.In(variant)));

    private List<string> ValuesOf(Setting setting) => [.. Variants.Select(setting.ValueIn).OfType<string>().Distinct()];

    private int Changes(Setting setting) =>
        Variants.Zip(Variants.Skip(1)).Count(pair => setting.ValueIn(pair.First) != setting.ValueIn(pair.Second));

    private Phrase Describe(Setting setting) => ValuesOf(setting) switch
    {
        [] => default,
        ["1"] when setting == Setting.Repeats => default,
        [var test] when setting == Setting.Test => $"{test} test",
        [var value] => setting.Describe(value),
        _ => Phrase.Join(", ", Variants.Where(cell => cell.Kernel is not null).DistinctBy(cell => cell.Kernel)
            .Select(cell => setting.In(cell) + $" ({cell.Kernel})")),
    };
}
