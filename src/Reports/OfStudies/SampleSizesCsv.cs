using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>sample-sizes.csv: the n at which each test reaches the study's wanted power.</summary>
internal static class SampleSizesCsv
{
    public const string Name = "sample-sizes.csv";

    public static void Write(StudyResults results, TextWriter to)
    {
        CellColumn[] columns = [.. CellColumn.All(results.Plan).Where(column => column.Name != "n")];
        var records = results.SampleSizes.Select(size =>
            CellColumn.Fields(columns, size.Cell).Concat([results.Plan.Power, size.N, size.Lower, size.Upper, size.Note]));
        Csv.Write(to, [.. CellColumn.Names(columns), "power", "n", "lower", "upper", "note"], records);
    }
}
