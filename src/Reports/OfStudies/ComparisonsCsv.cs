using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>comparisons.csv: the first test's rate less the second's, for each pair of tests that saw the same data.</summary>
internal static class ComparisonsCsv
{
    public static void Write(StudyResults results, TextWriter to)
    {
        var columns = CellColumn.All(results.Plan);
        string[] names =
        [
            .. CellColumn.Names(columns), .. CellColumn.Names(CellColumn.OfTest).Select(name => name + "2"),
            "replicates", "difference", "se", "lower", "upper",
        ];
        var records =
            from pair in results.Contest.Pairs()
            let difference = pair.Difference
            let estimates = new object[] { difference.Replicates, difference.Value, difference.Se, difference.Lower, difference.Upper }
            select CellColumn.Fields(columns, pair.First)
                .Concat(CellColumn.Fields(CellColumn.OfTest, pair.Second))
                .Concat(estimates.Select(Csv.Rounded));
        Csv.Write(to, names, records);
    }
}
