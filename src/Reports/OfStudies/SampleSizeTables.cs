using OtGof.Reports.Tabulation;
using OtGof.Reports.Text;
using OtGof.Studies;
using OtGof.Studies.Growth;

namespace OtGof.Reports.OfStudies;

/// <summary>The sample sizes for the wanted power: a table for each null, p and α.</summary>
internal static class SampleSizeTables
{
    private const int MaxNotes = 4;

    public static IEnumerable<PaperTable> Of(StudyResults results) => results.SampleSizes
        .Where(size => !size.ObeysNull)
        .GroupBy(size => StudySlice.PartOf(size.Cell))
        .Select(part => Table([.. part], part.Key, results));

    private static PaperTable Table(SampleSize[] sizes, Phrase part, StudyResults results)
    {
        var byCell = sizes.ToLookup(size => size.Cell);
        CellResult[] rows = [.. sizes.Select(size => new CellResult(size.Cell) { LevelPValue = size.LevelPValue })];
        var title = $"Sample size for a power of {Numbers.Exact(100 * results.Plan.Power!.Value)}%, " + part;
        var table = CellTable.Lay(rows, results, title, row => StudySlice.DataOf(row.Cell), row => Entry(byCell[row.Cell].First(), row));

        var layout = new SettingsLayout(sizes.Select(size => size.Cell));
        Phrase NoteOn(SampleSize size) => Phrase.Join(", ", [layout.NameOf(size.Cell), StudySlice.DataOf(size.Cell)]) + $": {size.Remark}";
        Phrase[] remarks = results.IsPartial ? [] : [.. sizes.Where(size => size.Remark is not null).Select(NoteOn)];
        Phrase[] rest = remarks.Length > MaxNotes ? [$"sample-sizes.csv has {remarks.Length - MaxNotes} more such notes."] : [];
        return table with
        {
            IsAnswer = true,
            Notes = ["95% Monte Carlo intervals in brackets.", .. remarks.Take(MaxNotes), .. rest, .. table.Notes],
        };
    }

    private static TableEntry Entry(SampleSize size, CellResult row)
    {
        string interval = size is { Lower: { } lower, Upper: { } upper } ? $" [{lower}, {upper}]" : "";
        var entry = size.N is { } n ? new TableEntry($"{n}{interval}", null, CellTable.LevelMark(row)) : new(CellTable.Dash);
        return entry with { Detail = size.Note };
    }
}
