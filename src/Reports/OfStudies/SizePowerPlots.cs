using OtGof.Reports.Plotting;
using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>
/// Power against true size as the nominal level runs upward from 0 (Davidson and MacKinnon, 1998), so that a test gains
/// nothing by rejecting too often.
/// </summary>
internal sealed class SizePowerPlots(StudyResults results)
{
    private const double LargestSize = 0.2;
    private const int Steps = 40;

    /// <summary>
    /// For each size, the power at the largest threshold on the p-value that rejects no more than that share under the null.
    /// Without null p-values the threshold is the size itself.
    /// </summary>
    public static IEnumerable<(double Size, double Power)> Curve(double[] pValues, double[]? underNull)
    {
        double[]? ordered = underNull?.Order().ToArray();
        int Rejections(double size) => ordered is null
            ? pValues.Count(p => p <= size + 1e-12)
            : pValues.Count(p => p < ordered[(int)((size * ordered.Length) + 1e-9)]);
        return Enumerable.Range(1, Steps).Select(step => LargestSize * step / Steps)
            .Select(size => (size, (double)Rejections(size) / pValues.Length));
    }

    /// <summary>A figure for each n. The size comes from the first data model that obeys the null.</summary>
    public IEnumerable<Figure> Of(StudySlice powers, IEnumerable<CellResult> levels)
    {
        static (Cell, int?, string?) TestAndSize(CellResult row) => (row.Cell.Variant(), row.Cell.N, row.Cell.Hypothesis);
        var nulls = levels.DistinctBy(TestAndSize).ToDictionary(TestAndSize);
        bool sized = powers.Rows.Select(TestAndSize).All(nulls.ContainsKey);
        var x = Scale.Percent(sized ? "Actual size (%)" : "Nominal level (%)", LargestSize);
        string nullData = string.Join(" or ", nulls.Values.Select(row => StudySlice.DataOf(row.Cell)).Distinct());
        Phrase reading = sized
            ? $"Power against the actual size under {nullData}, as the nominal level varies."
            : "Power against the nominal level: the study has no data from the null model, which would give the actual size.";

        Panel Draw(CurveFamily family, string? data, int? n)
        {
            var panel = new Panel(data, family.Name, x, Scale.Percent("Power (%)"));
            panel.Line([(0, 0), (100 * LargestSize, 100 * LargestSize)], Palette.Muted);
            foreach (var (i, (variant, _, pen)) in family.Members.Index())
            {
                var row = powers.Find(data, variant).FirstOrDefault(row => row.Cell.N == n);
                double[] pValues = row is null ? [] : [.. PValues(row)];
                double[]? underNull = sized && row is not null ? [.. PValues(nulls[TestAndSize(row)])] : null;
                if (pValues is not [] && underNull is not [])
                {
                    var points = Curve(pValues, underNull).Select(point => (100 * point.Size, 100 * point.Power)).ToList();
                    panel.Curve(points, pen with { Marker = Marker.None });
                    panel.Points(points.Where((_, step) => step % 10 == (i + 2) % 10), pen);
                }
            }

            return panel;
        }

        return
            from n in powers.Sizes
            let name = powers.Dimension + ", " + StudySlice.NameOf(n)
            let settings = Phrase.Join("; ", [name, powers.Layout.Shared])
            let caption = reading + " The grey line is a test without power. Settings: " + settings + "."
            let blank = new Figure("size-power", "Size–power plot, " + name, caption, [], () => [])
            from figure in CurveFamily.Figures(blank, powers.Layout, powers.Data, (family, data) => Draw(family, data, n))
            select figure;
    }

    private IEnumerable<double> PValues(CellResult row) =>
        results.ReplicatesOf(results.RowOf(row.Cell)).Select(replicate => replicate.PValue).OfType<double>();
}
