using OtGof.Reports.Plotting;
using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>One curve of a panel, with what tells it from the others.</summary>
internal sealed record FamilyMember(Cell Variant, Phrase Name, Pen Pen);

/// <summary>Variants of the transport test that are few enough to be told apart in one panel, and their rivals.</summary>
/// <param name="Name">What the variants have in common and other families lack.</param>
/// <param name="Members">The variants, then the rivals.</param>
internal sealed record CurveFamily(Phrase Name, IReadOnlyList<FamilyMember> Members)
{
    private IEnumerable<LegendKey> Legend =>
        Members.Where(member => !member.Name.IsEmpty).Select(member => new LegendKey(member.Name, member.Pen));

    /// <summary>Fills as many copies of a figure as it takes to draw each family for each of the named panels.</summary>
    public static IEnumerable<Figure> Figures(
        Figure blank, SettingsLayout layout, IReadOnlyList<string?> panels, Func<CurveFamily, string?, Panel> draw) =>
        from families in Of(layout, StudySlice.SetsInAFigure(panels.Count))
        from set in StudySlice.InSets(panels)
        select blank with
        {
            Legend = [.. families[0].Legend, .. blank.Legend],
            Panels = () => families.SelectMany(family => set.Select(panel => draw(family, panel))),
            Columns = StudySlice.ColumnsFor(set.Length, families.Length),
            Scope = [Phrase.Range(set.Select(panel => (Phrase)panel)), Phrase.Range(families.Select(family => family.Name))],
        };

    // The families, in sets that can share a figure and its legend.
    private static IEnumerable<CurveFamily[]> Of(SettingsLayout layout, int maxInAFigure)
    {
        var isRival = layout.Variants.ToLookup(variant => variant.Kernel is null);
        var own = new SettingsLayout(isRival[false]);
        var others = new SettingsLayout(isRival[true]);
        Phrase NameOf(Cell rival) => others.Varying.Contains(Setting.Test) ? others.NameOf(rival)
            : Phrase.Join(", ", [Setting.Test.In(rival), others.NameOf(rival)]);
        FamilyMember[][] rivals =
        [
            .. others.Variants.Chunk(Pen.RivalsInAFigure)
                .Select(set => set.Select((rival, i) => new FamilyMember(rival, NameOf(rival), Pen.OfRival(i))).ToArray())
                .DefaultIfEmpty([]),
        ];
        var families =
            from beside in rivals
            from variants in Divide(own.Variants, own.Varying).DefaultIfEmpty([])
            select Of(variants, own, beside);
        return families.GroupBy(family => Phrase.Join(";", family.Members.Select(member => member.Name)))
            .SelectMany(set => set.Chunk(maxInAFigure));
    }

    private static CurveFamily Of(Cell[] variants, SettingsLayout layout, FamilyMember[] rivals)
    {
        var isCommon = layout.Varying.ToLookup(setting => variants.Length > 1 && variants.DistinctBy(setting.ValueIn).Count() == 1);
        Phrase NameOf(Cell cell) => Phrase.Join(
            ", ", [rivals is [] ? default : Setting.Test.In(cell), .. isCommon[false].Select(setting => setting.In(cell))]);
        var name = Phrase.Join(", ", isCommon[true].Select(setting => setting.In(variants[0])));
        return new(name, [.. variants.Select((cell, i) => new FamilyMember(cell, NameOf(cell), Pen.OfSeries(i))), .. rivals]);
    }

    // Splits by the outermost setting until the parts are small. Variants that end up alone go together.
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
