using System.Globalization;
using OtGof.Reports.Plotting;
using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>Power, or a study's critical values, over the sample size, a varied name and the kernel's scale.</summary>
internal static class PowerCurves
{
    private static readonly Scale Power = Scale.Percent("Power (%)");

    /// <summary>A column of panels for each data model, and a curve for each variant of the test.</summary>
    public static IEnumerable<Figure> OverN(StudySlice slice, double? wantedPower)
    {
        var cells = slice.Rows.Select(row => row.Cell);
        var axis = new CurvePanel("Sample size " + Phrase.Symbol("n"), cells, cell => cell.N!.Value, cell => $"{cell.N}");
        double? goal = 100 * wantedPower;
        Panel Draw(CurveFamily family, string? data) => axis.Draw(
            data, family.Name, Power, [.. family.Members.Select(member => (member.Pen, slice.Find(data, member.Variant)))], goal);
        string line = goal is null ? "" : " The horizontal dashes mark the wanted power.";
        var blank = new Figure(
            "power-over-n",
            "Power over " + Phrase.Symbol("n") + ", " + slice.Name,
            slice.Caption($"Power against the sample size, with 95% Monte Carlo intervals.{line}"),
            [.. CurvePanel.RingKey(slice.Rows)],
            () => []);
        return CurveFamily.Figures(blank, slice.Layout, slice.Data, Draw);
    }

    /// <summary>A panel for each n and data model that uses the name, and a curve for each test. Levels are points too.</summary>
    public static IEnumerable<Figure> OverVaried(IEnumerable<CellResult> all, string name)
    {
        List<CellResult> rows = [.. all.Where(row => row.Cell.Varied[name] is not null)];
        List<VariedValue> values = [.. rows.Select(row => row.Cell.Varied[name]!).Distinct()];
        if (values.Count < 2)
        {
            return [];
        }

        // Words stand evenly spaced, in their order.
        bool isNumeric = values.TrueForAll(value => value.Number is not null);
        double ValueOf(Cell cell) => isNumeric ? cell.Varied[name]!.Number!.Value : values.IndexOf(cell.Varied[name]!);
        var axis = new CurvePanel(name, rows.Select(row => row.Cell), ValueOf, cell => cell.Varied[name]!.Text);
        string? PanelOf(Cell cell) => $"{cell.Varied.Without(name).Label(cell.Data)}, n = {cell.N}";
        var curves = rows.ToLookup(row => (PanelOf(row.Cell), row.Cell.Variant()));
        var y = Scale.Percent(rows.Exists(row => row.Cell.IsLevel) ? "Rejection rate (%)" : "Power (%)");
        Panel Draw(CurveFamily family, string? panel) =>
            axis.Draw(panel, family.Name, y, [.. family.Members.Select(member => (member.Pen, curves[(panel, member.Variant)]))]);

        var slice = new StudySlice(rows);
        var blank = new Figure(
            "power-over-varied",
            $"Power over {name}, " + slice.Name,
            slice.Caption($"Power against {name}, with 95% Monte Carlo intervals."),
            [.. CurvePanel.RingKey(rows)],
            () => []);
        return CurveFamily.Figures(blank, slice.Layout, [.. rows.Select(row => PanelOf(row.Cell)).Distinct()], Draw);
    }

    /// <summary>A row of panels for each combination of the other settings, and a curve for each n.</summary>
    public static IEnumerable<Figure> OverA(StudySlice all)
    {
        static Cell WithoutScale(Cell cell) => cell.Variant() with { A = null };
        var groups = all.Rows.Where(row => row.Cell.A is not null).GroupBy(row => WithoutScale(row.Cell))
            .Where(group => group.Select(row => ScaleOf(row.Cell)).Where(double.IsFinite).Distinct().Count() > 1)
            .ToList();
        if (groups is [])
        {
            return [];
        }

        var slice = new StudySlice(groups.SelectMany(group => group));
        var others = new SettingsLayout(groups.Select(group => group.Key));
        var axis = new CurvePanel("Kernel scale " + Phrase.Symbol("a"), slice.Rows.Select(row => row.Cell), ScaleOf, cell => cell.A);
        bool critical = slice.Rows[0].Cell.Data is null;
        double highest = slice.Rows.Max(row => CurvePanel.EstimateOf(row)?.Upper) ?? 1;
        var y = critical ? Scale.Covering("Critical value", 0, highest) with { HasGridlines = true } : Power;
        Panel Draw(IGrouping<Cell, CellResult> group, string? data, int?[] sizes) => axis.Draw(
            data is null ? others.NameOf(group.Key) : data,
            data is null ? default : others.NameOf(group.Key),
            y,
            [.. sizes.Select((n, i) => (Pen.OfSeries(i), group.Where(row => row.Cell.N == n && StudySlice.DataOf(row.Cell) == data)))]);
        string what = critical ? "Critical values" : "Power";
        return
            from part in groups.Chunk(StudySlice.SetsInAFigure(slice.Data.Count))
            from dataSet in StudySlice.InSets(slice.Data)
            from sizes in slice.Sizes.Chunk(Pen.SeriesInAFigure)
            select new Figure(
                critical ? "critical-values-over-a" : "power-over-a",
                $"{what} over " + Phrase.Symbol("a") + ", " + slice.Name,
                slice.Caption($"{what} against the kernel's scale, with 95% Monte Carlo intervals."),
                [.. sizes.Select((n, i) => new LegendKey(StudySlice.NameOf(n), Pen.OfSeries(i))), .. CurvePanel.RingKey(slice.Rows)],
                () => part.SelectMany(rows => dataSet.Select(data => Draw(rows, data, sizes))))
            {
                Columns = StudySlice.ColumnsFor(dataSet.Length, part.Length),
                Scope =
                [
                    Phrase.Range(dataSet.Select(data => (Phrase)data)),
                    Phrase.Range(part.Select(rows => others.NameOf(rows.Key))),
                    Phrase.Range(sizes.Select(StudySlice.NameOf)),
                ],
            };
    }

    private static double ScaleOf(Cell cell) =>
        double.TryParse(cell.A, CultureInfo.InvariantCulture, out double a) ? a : double.PositiveInfinity;
}
