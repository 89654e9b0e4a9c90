using System.Globalization;
using OtGof.Reports.Plotting;
using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>Power, or a study's critical values, over the sample size and over the kernel's scale.</summary>
internal static class PowerCurves
{
    private static readonly Scale Power = Scale.Percent("Power (%)");

    /// <summary>A column of panels for each data model, and a curve for each variant of the test.</summary>
    public static IEnumerable<Figure> OverN(StudySlice slice)
    {
        var axis = new CurvePanel("Sample size " + Phrase.Symbol("n"), slice.Rows.Select(row => row.Cell), cell => cell.N!.Value);
        return
            from families in CurveFamily.Of(slice.Layout, slice.SetsInAFigure)
            from dataSet in slice.DataSets
            select new Figure(
                "power-over-n",
                "Power over " + Phrase.Symbol("n") + ", " + slice.Name,
                slice.Caption("Power against the sample size, with 95% Monte Carlo intervals."),
                families[0].Legend(Pen.OfSeries),
                () =>
                    from family in families
                    from data in dataSet
                    select axis.Draw(data, family.Name, Power, [.. family.Members.Select(member => slice.Find(data, member.Variant))]))
            { Columns = StudySlice.ColumnsFor(dataSet.Length, families.Length) };
    }

    /// <summary>A row of panels for each combination of the other settings, and a curve for each n.</summary>
    public static IEnumerable<Figure> OverA(StudySlice all)
    {
        static Cell WithoutScale(Cell cell) => Setting.AllOf(cell) with { A = null };
        var groups = all.Rows.Where(row => row.Cell.A is not null).GroupBy(row => WithoutScale(row.Cell))
            .Where(group => group.Select(row => ScaleOf(row.Cell)).Where(double.IsFinite).Distinct().Count() > 1)
            .ToList();
        if (groups is [])
        {
            return [];
        }

        var slice = new StudySlice(groups.SelectMany(group => group));
        var others = new SettingsLayout(groups.Select(group => group.Key));
        var axis = new CurvePanel("Kernel scale " + Phrase.Symbol("a"), slice.Rows.Select(row => row.Cell), ScaleOf);
        bool critical = slice.Data is [null];
        double highest = slice.Rows.Max(row => CurvePanel.EstimateOf(row)?.Upper) ?? 1;
        var y = critical ? Scale.Covering("Critical value", 0, highest) with { HasGridlines = true } : Power;
        Panel Draw(IGrouping<Cell, CellResult> group, string? data, int?[] sizes) => axis.Draw(
            critical ? others.NameOf(group.Key) : data,
            critical ? default : others.NameOf(group.Key),
            y,
            [.. sizes.Select(n => group.Where(row => row.Cell.Data == data && row.Cell.N == n))]);
        string what = critical ? "Critical values" : "Power";
        return
            from part in groups.Chunk(slice.SetsInAFigure)
            from dataSet in slice.DataSets
            from sizes in slice.Sizes.Chunk(Pen.SeriesInAFigure)
            select new Figure(
                critical ? "critical-values-over-a" : "power-over-a",
                $"{what} over " + Phrase.Symbol("a") + ", " + slice.Name,
                slice.Caption($"{what} against the kernel's scale, with 95% Monte Carlo intervals."),
                [.. sizes.Select((n, i) => new LegendKey(StudySlice.NameOf(n), Pen.OfSeries(i)))],
                () => part.SelectMany(rows => dataSet.Select(data => Draw(rows, data, sizes))))
            { Columns = StudySlice.ColumnsFor(dataSet.Length, part.Length) };
    }

    private static double ScaleOf(Cell cell) =>
        double.TryParse(cell.A, CultureInfo.InvariantCulture, out double a) ? a : double.PositiveInfinity;
}
