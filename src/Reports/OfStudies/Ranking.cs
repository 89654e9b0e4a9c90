using OtGof.Reports.Tabulation;
using OtGof.Reports.Text;
using OtGof.Studies;
using OtGof.Studies.Comparisons;
using OtGof.Studies.Rates;

namespace OtGof.Reports.OfStudies;

/// <summary>How one variant of a test fares over all the scenarios of a ranking.</summary>
internal sealed class RankedTest(Cell variant, IReadOnlyList<CellResult> rows, Contest contest)
{
    public Cell Variant => variant;

    public IReadOnlyList<CellResult> Rows => rows;

    public IReadOnlyList<CellResult> Powers { get; } = [.. rows.Where(row => row is { Cell.IsLevel: false, Rate: not null })];

    public double? MeanPower => Powers.Average(row => row.Rate);

    public int TimesNearBest => Powers.Count(row => contest.PlacingOf(row) is not { IsNearBest: false });

    public TableEntry MeanPowerEntry() => MeanPower is null
        ? new(CellTable.Dash)
        : new(RateTables.Percent(MeanPower, rows[0].Cell), null, LevelCheck.IsOff(Powers) ? CellTable.LevelOff : "");

    public TableEntry LargestShortfallEntry()
    {
        var worst = Powers.MaxBy(row => contest.PlacingOf(row)?.Shortfall.Value ?? double.MinValue);
        if (worst is null || contest.PlacingOf(worst) is not { Shortfall: var shortfall })
        {
            return new(CellTable.Dash);
        }

        return new(RateTables.Percent(shortfall.Value, worst.Cell), RateTables.Percent(shortfall.Se, worst.Cell))
        {
            Detail = StudySlice.PlaceOf(worst.Cell),
        };
    }
}

/// <summary>The tests of one null and α by their mean power, over every data model, p and listed n.</summary>
internal sealed class Ranking
{
    private readonly StudyResults results;

    private Ranking(IReadOnlyList<CellResult> rows, StudyResults results)
    {
        this.results = results;
        Rows = rows;
        Layout = new(rows.Select(row => row.Cell));
        var tests = rows.GroupBy(row => row.Cell.Variant()).Select(test => new RankedTest(test.Key, [.. test], results.Contest));
        Tests = [.. tests.OrderByDescending(test => test.MeanPower ?? -1)];
    }

    public IReadOnlyList<CellResult> Rows { get; }

    public SettingsLayout Layout { get; }

    public IReadOnlyList<RankedTest> Tests { get; }

    public Phrase Name => Phrase.Join(", ", [StudySlice.NullOf(Rows[0].Cell), StudySlice.LevelOf(Rows[0].Cell)]);

    public bool HasPowers => Rows.Any(row => !row.Cell.IsLevel);

    public bool HasRivals => HasPowers && Tests.Count > 1;

    public static IEnumerable<Ranking> Of(StudyResults results) => results.Rows
        .Where(row => row.Cell is { Data: not null, IsAdded: false })
        .GroupBy(row => (row.Cell.Null, row.Cell.Alpha))
        .Select(rows => new Ranking([.. rows], results));

    public PaperTable ToTable()
    {
        int scenarios = Rows.Where(row => !row.Cell.IsLevel).DistinctBy(row => row.Cell.Scenario()).Count();
        TableRow Row(RankedTest test) => new(
            Layout.StubOf(test.Variant),
            [test.MeanPowerEntry(), test.LargestShortfallEntry(), new($"{test.TimesNearBest} of {test.Powers.Count}")]);
        Phrase[] notes =
        [
            "The shortfall is in percentage points below the best test on the same data sets.",
            "Near best counts the scenarios in which a test is the best or not significantly worse.",
            Tests.Any(test => test.Powers.Count < scenarios) ? "A test that lacks some scenarios has its mean over the others." : default,
            Tests.Any(test => LevelCheck.IsOff(test.Powers)) ? $"{CellTable.LevelOff}: the test's level is off in some scenario." : default,
            results.IsPartial ? "Partial results: the study has not finished." : default,
        ];
        var title = "Which test wins, " + Name;
        string extent = $"{Numbers.Count(scenarios, "scenario")} of data, dimension and size";
        var caption = Phrase.Join("; ", [title, extent, Layout.Shared]) + ".";
        TableColumn[] columns = [new(default, "mean power (%)"), new(default, "largest shortfall"), new(default, "near best")];
        return new(caption, Layout.StubHeads, columns, [.. Tests.Select(Row)])
        {
            Title = title,
            IsRanked = true,
            Notes = [.. notes.Where(note => !note.IsEmpty)],
        };
    }
}
