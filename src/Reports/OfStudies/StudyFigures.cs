using OtGof.Reports.Plotting;
using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>The figures that suit a study. Which ones there are depends on its plan alone, not on how far it has come.</summary>
internal static class StudyFigures
{
    public static IReadOnlyList<Figure> Of(StudyResults results)
    {
        var figures = results.Rows.GroupBy(row => (row.Cell.Null, row.Cell.P)).SelectMany(dimension =>
            dimension.GroupBy(row => row.Cell.Alpha).SelectMany((rows, level) => Of([.. rows], results, isFirstLevel: level == 0)));

        // In the legend, which a figure keeps when it is taken out of the report.
        LegendKey[] caveat = results.IsPartial ? [new("(partial results)", new(Palette.Ink))] : [];
        var marked = figures.Select(figure => figure with { Legend = [.. figure.Legend, .. caveat] });
        return [.. marked.GroupBy(figure => figure.Title).SelectMany(ToldApart).GroupBy(figure => figure.Title).SelectMany(Numbered)];
    }

    /// <summary>Numbered figures by their kind, the powers first.</summary>
    public static List<IGrouping<string, (int Index, Figure Item)>> ByKind(IEnumerable<(int Index, Figure Item)> figures) =>
        [.. figures.GroupBy(figure => figure.Item.Kind).OrderByDescending(kind => kind.Key.StartsWith("power", StringComparison.Ordinal))];

    // A size–power plot covers all levels, so only the first level has one.
    private static IEnumerable<Figure> Of(CellResult[] rows, StudyResults results, bool isFirstLevel)
    {
        var plan = results.Plan;
        CellResult[] listed = [.. rows.Where(row => !row.Cell.IsAdded)];
        var levels = new StudySlice(listed.Where(row => row.Cell.IsLevel));
        var others = new StudySlice(listed.Where(row => !row.Cell.IsLevel));
        bool hasPowers = others.Rows is [{ Cell.Data: not null }, ..];
        IEnumerable<Figure> OverN() => others.Sizes.Count > 1 || plan.Power is not null
            ? PowerCurves.OverN(new(rows.Where(row => !row.Cell.IsLevel)), plan.Power)
            : DotPlots.Powers(others);
        Figure[] figures =
        [
            .. levels.Rows is [] ? [] : DotPlots.Levels(levels),
            .. hasPowers ? plan.VariedNames.SelectMany(name => PowerCurves.OverVaried(listed, name)) : [],
            .. hasPowers ? OverN() : [],
            .. PowerCurves.OverA(others),
            .. hasPowers && isFirstLevel ? new SizePowerPlots(results).Of(others, levels.Rows) : [],
        ];
        return figures.Select(figure => figure with { Part = StudySlice.PartOf(rows[0].Cell) });
    }

    private static IEnumerable<Figure> ToldApart(IEnumerable<Figure> namesakes)
    {
        bool Differs(Phrase scope) => !namesakes.All(figure => figure.Scope.Contains(scope));
        return namesakes.Select(figure => figure with
        {
            Title = Phrase.Join(": ", [figure.Title, Phrase.Join("; ", figure.Scope.Where(Differs))]),
        });
    }

    private static IEnumerable<Figure> Numbered(IEnumerable<Figure> namesakes) => namesakes.Count() is > 1 and int count
        ? namesakes.Select((figure, i) => figure with { Title = figure.Title + $" ({i + 1} of {count})" })
        : namesakes;
}
