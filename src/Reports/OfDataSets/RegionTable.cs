using OtGof.Reports.Pages;
using OtGof.Reports.Tabulation;
using OtGof.Reports.Text;

namespace OtGof.Reports.OfDataSets;

/// <summary>Each region in numbers: how full it is, where it lies, and which rows are in it.</summary>
internal static class RegionTable
{
    public const int MaxRunsListed = 5000;
    private const int RunsInSight = 6;

    public static Markup Of(PooledView view, IReadOnlyList<int> columns, Phrase title)
    {
        IEnumerable<Markup> Line(Region region)
        {
            var rows = region.Members.ToLookup(view.IsData, view.RowNumber);
            return
            [
                $"<b>{region.Letter}</b>&nbsp;too&nbsp;{(region.IsDense ? "dense" : "thin")}",
                Share(rows[true].Count(), view.N),
                Share(rows[false].Count(), view.M),
                .. columns.Select(column => Middle([.. region.Members.Select(point => view.Value(point, column)).Order()])),
                Listed(rows[true]),
                .. view.IsTwoSample ? [Listed(rows[false])] : (Markup[])[],
            ];
        }

        Phrase[] lists = view.IsTwoSample ? ["rows of the first", "rows of the second"] : ["rows"];
        Phrase[] heads = ["region", view.DataName, view.ReferenceName, .. columns.Select(view.ColumnName), .. lists];
        var note = Page.Note(
            "Each sample's share in the region, and the middle 80% of the region's values. Rows are numbered as in the input. "
            + "The regions were found in the data, so they describe a misfit and are not tests of their own.");
        return $"{HtmlTable.OfText(title, heads, view.Regions.Select(region => Line(region).ToArray()))}{note}";
    }

    private static Markup Share(int count, int of) => $"{Numbers.Fixed(100.0 * count / of, 1)}%&nbsp;({Numbers.Count(count)})";

    private static Markup Middle(double[] ordered)
    {
        (double low, double high) = (ordered[ordered.Length / 10], ordered[^(1 + (ordered.Length / 10))]);
        int digits = Numbers.DigitsToTell(low, high);
        return $"{Numbers.Significant(low, digits)}&nbsp;to&nbsp;{Numbers.Significant(high, digits)}";
    }

    private static Markup Listed(IEnumerable<int> rows)
    {
        string some = Numbers.Runs(rows, RunsInSight), all = Numbers.Runs(rows, MaxRunsListed);
        var list = all is "" ? Markup.Of("none")
            : all.Length < 2 * some.Length ? Markup.Of(all)
            : Page.Folded(some, Markup.Of(all), open: false);
        return $"<div class=\"rows\">{list}</div>";
    }
}
