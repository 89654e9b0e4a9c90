using OtGof.Reports.Tabulation;
using OtGof.Reports.Text;
using OtGof.Studies;
using OtGof.Studies.Rates;

namespace OtGof.Reports.OfStudies;

/// <summary>Lays a study's rows out as in a paper: settings down, data and n across, and what is constant in the caption.</summary>
internal static class CellTable
{
    public const string Dash = "–", LevelOff = "‡";

    public static Phrase LevelOffNote => $"{LevelOff}: the test's level is off there, so its power is not comparable with the others'.";

    public static PaperTable Lay(
        CellResult[] rows, StudyResults results, Phrase title, Func<CellResult, Phrase> groupOf, Func<CellResult, TableEntry> entryOf)
    {
        var layout = new SettingsLayout(rows.Select(row => row.Cell));
        var columns = rows.GroupBy(groupOf)
            .SelectMany(group => new StudySlice(group).Sizes.Select(n => (Group: group.Key, N: n)))
            .ToList();
        var entries = rows.ToLookup(row => (row.Cell.Variant(), groupOf(row), row.Cell.N));

        // With a single n there is nothing to span, and the groups become the columns.
        bool flat = columns.DistinctBy(column => column.N).Count() == 1 && !columns[0].Group.IsEmpty;
        TableColumn Column((Phrase Group, int? N) column) => flat ? new(default, column.Group)
            : column is { Group.IsEmpty: false, N: { } n } ? new(column.Group, StudySlice.NameOf(n), (Phrase)$"{n}")
            : new(column.Group, StudySlice.NameOf(column.N));
        TableRow Row(Cell variant) => new(
            layout.StubOf(variant),
            [.. columns.Select(column => entries[(variant, column.Group, column.N)].Select(entryOf).FirstOrDefault() ?? new(""))]);

        var cell = rows[0].Cell;
        title = flat && (cell.N is not null || cell.Data is null) ? title + ", " + StudySlice.NameOf(cell.N) : title;
        Phrase model = cell.Null is null ? $"null model {results.Plan.Nulls[0]}" : default;
        var caption = Phrase.Join("; ", [title, model, layout.Shared, Replicates(rows)]) + ".";
        return new(caption, layout.StubHeads, [.. columns.Select(Column)], [.. layout.Variants.Select(Row)])
        {
            Title = title,
            Part = StudySlice.PartOf(cell),
            Notes = [.. Caveats(rows, results)],
        };
    }

    public static TableEntry Absent(CellResult row) => new(Dash, null, FailureMark(row)) { Detail = row.Note ?? "No estimate yet" };

    public static string FailureMark(CellResult row) => row.Failures > 0 ? "†" : "";

    public static string LevelMark(CellResult row) => !row.Cell.IsLevel && LevelCheck.IsOff(row) ? LevelOff : "";

    public static string RoundedUp(double value, int decimals) =>
        Numbers.Fixed(Math.Round(value, decimals, MidpointRounding.ToPositiveInfinity), decimals);

    private static Phrase Replicates(CellResult[] rows)
    {
        int?[] counts = [.. rows.Select(row => row.Replicates + (row.Failures ?? 0))];
        return counts.Max() is not { } max ? default
            : counts.Min() is { } min && min < max ? $"{Numbers.Count(min)} to {Numbers.Count(max, "replicate")}"
            : Numbers.Count(max, "replicate");
    }

    private static IEnumerable<Phrase> Caveats(CellResult[] rows, StudyResults results)
    {
        const int MaxReasons = 3;
        if (results.IsPartial)
        {
            yield return "Partial results: the study has not finished.";
        }

        if (rows.Any(row => row.Failures > 0))
        {
            yield return $"†: replicates that failed are left out, at most {Numbers.Count(rows.Max(row => row.Failures ?? 0))} in a cell.";
        }

        if (rows.Any(row => row.Cell.Data is not null && LevelMark(row) is not ""))
        {
            yield return LevelOffNote;
        }

        if (rows.FirstOrDefault(row => row.Cell.DefaultM is not null) is { } large)
        {
            yield return $"Above {large.Cell.DefaultM} rows, the default of " + Phrase.Symbol("m") + " is " + Phrase.Symbol("n") + ".";
        }

        // In a partial study a null law that is still too small is no news.
        var explained = rows.Where(row => row is { Note: not null, Rate: null } && (!results.IsPartial || row.Replicates is null));
        foreach (string reason in explained.Select(row => row.Note!).Distinct().Take(MaxReasons))
        {
            yield return $"{Dash}: {reason}";
        }
    }
}
