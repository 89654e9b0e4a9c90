using OtGof.Reports.Plotting;
using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>Variants of the test that are few enough to be told apart in one panel.</summary>
/// <param name="Name">What they have in common and other families lack.</param>
/// <param name="Members">Each variant, with what tells it from the rest of its family.</param>
internal sealed record CurveFamily(Phrase Name, IReadOnlyList<(Cell Variant, Phrase Name)> Members)
{
    /// <summary>The families, in sets that can share a figure and its legend.</summary>
    public static IEnumerable<CurveFamily[]> Of(SettingsLayout layout, int maxInAFigure)
    {
        var families = Divide(layout.Variants, layout.Varying).Select(variants =>
        {
            bool IsCommon(Setting setting) => variants.Length > 1 && variants.DistinctBy(setting.ValueIn).Count() == 1;
            Phrase Name(Cell cell, bool common) =>
                Phrase.Join(", ", layout.Varying.Where(setting => IsCommon(setting) == common).Select(setting => setting.In(cell)));
            return new CurveFamily(Name(variants[0], common: true), [.. variants.Select(cell => (cell, Name(cell, common: false)))]);
        });
        return families.GroupBy(family => Phrase.Join(";", family.Members.Select(member => member.Name)))
            .SelectMany(set => set.Chunk(maxInAFigure));
    }

    public IReadOnlyList<LegendKey> Legend(Func<int, Pen> penOf) =>
        [.. Members.Select((member, i) => new LegendKey(member.Name, penOf(i))).Where(key => !key.Label.IsEmpty)];

    // Splits by the outermost setting until the parts are small. Variants that end up alone, such as the classical tests, go together.
    private static IEnumerable<Cell[]> Divide(IReadOnlyList<Cell> variants, IReadOnlyList<Setting> settings)
    {
        if (variants.Count <= Pen.SeriesInAFigure || settings.Count <= 1)
        {
            return variants.Chunk(Pen.SeriesInAFigure);
        }

        var parts = variants.GroupBy(settings[0].ValueIn).ToLookup(part => part.Count() == 1);
        return parts[false].SelectMany(part => Divide([.. part], [.. settings.Skip(1)]))
            .Concat(parts[true].SelectMany(part => part).Chunk(Pen.SeriesInAFigure));
    }
}
