using OtGof.Reports.Plotting;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>The figures that suit a study. Which ones there are depends on its plan alone, not on how far it has come.</summary>
internal static class StudyFigures
{
    public static IReadOnlyList<Figure> Of(StudyResults results)
    {
        var sizePower = new SizePowerPlots(results);
        var figures = results.Rows.GroupBy(row => row.Cell.P).SelectMany(dimension =>
            dimension.GroupBy(row => row.Cell.Alpha).SelectMany((rows, level) => Of(rows, level == 0 ? sizePower : null)));

        // In the legend, which a figure keeps when it is taken out of the report.
        LegendKey[] caveat = results.IsPartial ? [new("(partial results)", new(Palette.Ink))] : [];
        var marked = figures.Select(figure => figure with { Legend = [.. figure.Legend, .. caveat] });
        return [.. marked.GroupBy(figure => figure.Title).SelectMany(Numbered)];
    }

    // A size–power plot covers all levels, so only the first level has one.
    private static IEnumerable<Figure> Of(IEnumerable<CellResult> rows, SizePowerPlots? sizePower)
    {
        var levels = new StudySlice(rows.Where(row => row.Cell.IsLevel));
        var others = new StudySlice(rows.Where(row => !row.Cell.IsLevel));
        bool hasPowers = others.Data is [not null, ..];
        return
        [
            .. levels.Rows is [] ? [] : DotPlots.Levels(levels),
            .. !hasPowers ? [] : others.Sizes.Count > 1 ? PowerCurves.OverN(others) : DotPlots.Powers(others),
            .. PowerCurves.OverA(others),
            .. hasPowers && sizePower is not null ? sizePower.Of(others, levels.Rows) : [],
        ];
    }

    private static IEnumerable<Figure> Numbered(IEnumerable<Figure> namesakes) => namesakes.Count() is > 1 and int count
        ? namesakes.Select((figure, i) => figure with { Title = figure.Title + $" ({i + 1} of {count})" })
        : namesakes;
}
