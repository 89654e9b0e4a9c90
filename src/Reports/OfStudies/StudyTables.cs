using OtGof.Inference;
using OtGof.Reports.Tabulation;
using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Reports.OfStudies;

/// <summary>Lays a study's rows out as in a paper: settings down, data and n across, and what is constant in the caption.</summary>
internal static class StudyTables
{
    private const string Dash = "–";

    /// <summary>One table of rates for each p and α; in a study without data, one of critical values for each p.</summary>
    public static IReadOnlyList<PaperTable> Main(StudyResults results) => results.Rows.Any(row => row.Cell.Data is not null)
        ? [.. results.Rows.GroupBy(row => (row.Cell.P, row.Cell.Alpha)).Select(rows => Rates([.. rows], results))]
        : CriticalValues(results.Rows, results);

    /// <summary>The main tables, then the critical values behind the rates where they do not depend on the data.</summary>
    public static IReadOnlyList<PaperTable> All(StudyResults results)
    {
        var behindRates = results.Rows
            .Where(row => row is { Cell.Data: not null, Critical: not null } && row.Cell.Calibration != Spelling.Of(Calibration.WarpSpeed))
            .Select(row => row with { Cell = row.Cell with { Data = null, IsLevel = false }, Replicates = null, Failures = null })
            .DistinctBy(row => row.Cell);
        return [.. Main(results), .. CriticalValues(behindRates, results)];
    }

    private static PaperTable Rates(CellResult[] rows, StudyResults results)
    {
        var cell = rows[0].Cell;
        Phrase title = "Rejection rates (%), " + Phrase.Equation("p", cell.P) + ", " + Phrase.Equation("α", Numbers.Exact(cell.Alpha));
        int decimals = cell.Alpha < 0.01 ? 2 : 1;
        var table = Lay(rows, results, title, row => row.Cell.Data, row => RateEntry(row, decimals));
        string[] levels = [.. rows.Where(row => row.Cell.IsLevel).Select(row => row.Cell.Data!).Distinct()];
        Phrase[] notes =
        [
            levels is [] ? default : $"The rates under {string.Join(", ", levels)} are levels.",
            rows.Any(row => NominalBand.SideOf(row) != 0)
                ? "↑ and ↓: above and below the 95% Monte Carlo band around " + Phrase.Symbol("α") + "."
                : default,
        ];
        return table with
        {
            Notes = [.. notes.Where(note => !note.IsEmpty), .. table.Notes],
            ErrorBound = rows.Max(row => row.Se) is { } largest
                ? $"Monte Carlo standard errors are at most {RoundedUp(100 * largest, decimals)} percentage points."
                : default,
        };
    }

    private static PaperTable[] CriticalValues(IEnumerable<CellResult> all, StudyResults results) =>
    [
        .. all.GroupBy(row => row.Cell.P).Select(group =>
        {
            CellResult[] rows = [.. group.OrderByDescending(row => row.Cell.Alpha)];
            Phrase Level(CellResult row) => Phrase.Equation("α", Numbers.Exact(row.Cell.Alpha));
            bool oneLevel = rows.DistinctBy(row => row.Cell.Alpha).Count() == 1;
            var title = Phrase.Join(", ", ["Critical values", Phrase.Equation("p", group.Key), oneLevel ? Level(rows[0]) : default]);

            // Three significant digits for the smallest value, and the same decimals for all.
            double smallest = rows.Select(row => Math.Abs(row.Critical ?? 1)).Where(value => value > 0).DefaultIfEmpty(1).Min();
            int decimals = Math.Clamp(2 - (int)Math.Floor(Math.Log10(smallest)), 3, 12);
            return Lay(rows, results, title, row => oneLevel ? default : Level(row), row => CriticalEntry(row, decimals)) with
            {
                ErrorBound = rows.Max(row => row.CriticalSe) is { } largest
                    ? $"Monte Carlo standard errors are at most {RoundedUp(largest, decimals)}."
                    : default,
            };
        }),
    ];

    private static PaperTable Lay(
        CellResult[] rows, StudyResults results, Phrase title, Func<CellResult, Phrase> groupOf, Func<CellResult, TableEntry> entryOf)
    {
        var layout = new SettingsLayout(rows.Select(row => row.Cell));
        var columns = rows.GroupBy(groupOf)
            .SelectMany(group => new StudySlice(group).Sizes.Select(n => (Group: group.Key, N: n)))
            .ToList();
        var entries = rows.ToLookup(row => (Setting.AllOf(row.Cell), groupOf(row), row.Cell.N));

        // With a single n there is nothing to span, and the groups become the columns.
        bool flat = columns.DistinctBy(column => column.N).Count() == 1 && !columns[0].Group.IsEmpty;
        TableColumn Column((Phrase Group, int? N) column) => flat ? new(default, column.Group)
            : column is { Group.IsEmpty: false, N: { } n } ? new(column.Group, StudySlice.NameOf(n), (Phrase)$"{n}")
            : new(column.Group, StudySlice.NameOf(column.N));
        IReadOnlyList<Setting> stubs = layout.Varying is [] ? [Setting.Test] : layout.Varying;
        TableRow Row(Cell variant) => new(
            [.. stubs.Select(setting => (Phrase)setting.ValueIn(variant))],
            [.. columns.Select(column => entries[(variant, column.Group, column.N)].Select(entryOf).FirstOrDefault() ?? new(""))]);

        title = flat ? title + ", " + StudySlice.NameOf(columns[0].N) : title;
        var caption = Phrase.Join("; ", [title, $"null model {StudyModels.Of(results.Plan).Null}", layout.Shared, Replicates(rows)]) + ".";
        return new(caption, [.. stubs.Select(setting => setting.Head)], [.. columns.Select(Column)], [.. layout.Variants.Select(Row)])
        {
            Title = title,
            Notes = [.. Caveats(rows, results)],
        };
    }

    private static Phrase Replicates(CellResult[] rows)
    {
        int?[] counts = [.. rows.Select(row => row.Replicates + (row.Failures ?? 0))];
        return counts.Max() is not { } most ? default
            : counts.Min() is { } least && least < most ? $"{Numbers.Count(least)} to {Numbers.Count(most, "replicate")}"
            : Numbers.Count(most, "replicate");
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

        // In a partial study a null law that is still too small is no news.
        var explained = rows.Where(row => row.Note is not null && (!results.IsPartial || row.Replicates is null));
        foreach (string reason in explained.Select(row => row.Note!).Distinct().Take(MaxReasons))
        {
            yield return $"{Dash}: {reason}";
        }
    }

    private static TableEntry RateEntry(CellResult row, int decimals)
    {
        string Percent(double? share) => Numbers.Fixed(100 * share!.Value, decimals);
        if (row.Rate is null)
        {
            return Absent(row);
        }

        int side = NominalBand.SideOf(row);
        return new(Percent(row.Rate), Percent(row.Se), (side > 0 ? "↑" : side < 0 ? "↓" : "") + FailureMark(row))
        {
            IsLevel = row.Cell.IsLevel,
            IsOutsideBand = side != 0,
            Detail = $"95% interval {Percent(row.Lower)} to {Percent(row.Upper)}, from {Numbers.Count(row.Replicates ?? 0, "replicate")}",
        };
    }

    private static TableEntry CriticalEntry(CellResult row, int decimals) => row.Critical is { } value
        ? new(Numbers.Fixed(value, decimals), row.CriticalSe is { } se ? Numbers.Fixed(se, decimals) : null, FailureMark(row))
        : Absent(row);

    private static TableEntry Absent(CellResult row) => new(Dash, null, FailureMark(row)) { Detail = row.Note ?? "No estimate yet" };

    private static string FailureMark(CellResult row) => row.Failures > 0 ? "†" : "";

    private static string RoundedUp(double value, int decimals) =>
        Numbers.Fixed(Math.Round(value, decimals, MidpointRounding.ToPositiveInfinity), decimals);
}
