using OtGof.Reports.Tabulation;
using OtGof.Reports.Text;
using OtGof.Studies;
using OtGof.Studies.Rates;

namespace OtGof.Reports.OfStudies;

/// <summary>A study at a glance: its tests down by rank, its scenarios across, and each power as a shade.</summary>
internal sealed class HeatMap
{
    private const int MaxColumns = 40, MaxRows = 30, MaxFlatHeads = 12, LongestHead = 28, Shades = 10;

    // The finest that fits is used. The rest is averaged over, but levels and powers are never mixed.
    private static readonly (Phrase AveragedOver, Func<Cell, Column> ColumnOf)[] Resolutions =
    [
        (default, cell => new(cell.P, StudySlice.DataOf(cell), cell.N, cell.IsLevel)),
        (Phrase.Symbol("n"), cell => new(cell.P, StudySlice.DataOf(cell), null, cell.IsLevel)),
        (Phrase.Symbol("n") + " and the varied values", cell => new(cell.P, cell.Data, null, cell.IsLevel)),
        ("each data model's scenarios", cell => new(null, cell.Data, null, cell.IsLevel)),
        ("the data models and " + Phrase.Symbol("n"), cell => new(cell.P, cell.IsLevel ? "levels" : "powers", null, cell.IsLevel)),
        ("all scenarios", cell => new(null, cell.IsLevel ? "levels" : "powers", null, cell.IsLevel)),
    ];

    private readonly Ranking ranking;
    private readonly Phrase averagedOver;
    private readonly Func<Cell, Column> columnOf;
    private readonly Column[] columns;

    private HeatMap(Ranking ranking)
    {
        this.ranking = ranking;
        Column[] ColumnsBy(Func<Cell, Column> key) => [.. ranking.Rows.Select(row => key(row.Cell)).Distinct()];
        (averagedOver, columnOf) = Resolutions.First(resolution => ColumnsBy(resolution.ColumnOf).Length <= MaxColumns);

        // The powers come first, since a phone shows only a few columns.
        columns =
        [
            .. from dimension in ColumnsBy(columnOf).GroupBy(column => column.P)
               from data in dimension.GroupBy(column => (column.Data, column.IsLevel)).OrderBy(data => data.Key.IsLevel)
               from column in data
               select column,
        ];
    }

    public static Markup Of(Ranking ranking) => new HeatMap(ranking).ToHtml();

    // A head may wrap, but not within "df = 3".
    private static Phrase Unbroken(string? head) => head?.Replace(" = ", "\u00A0=\u00A0", StringComparison.Ordinal);

    private static Markup Shade(IReadOnlyList<CellResult> rows)
    {
        if (rows.Average(row => row.Rate) is not { } rate)
        {
            return $"<td>{CellTable.Dash}</td>";
        }

        var cell = rows[0].Cell;
        bool isOff = LevelCheck.IsOff(rows);
        string place = rows.Count == 1 ? StudySlice.PlaceOf(cell).ToString() : $"the mean of {rows.Count} rates";
        string detail = $"{RateTables.Percent(rate, cell)}%, {place}";
        if (cell.IsLevel)
        {
            return $"""<td class="level{(isOff ? " off" : "")}" title="{detail}">{RateTables.Percent(rate, cell)}</td>""";
        }

        int shade = Math.Min(Shades - 1, (int)(Shades * rate));
        return $"""<td class="shade-{shade}" title="{detail}">{100 * rate:0}{(isOff ? CellTable.LevelOff : "")}</td>""";
    }

    private Markup ToHtml()
    {
        var table = HtmlTable.Scrolling("Overview, " + ranking.Name, $"""
            <table class="heat">
            <thead>{Head()}</thead>
            <tbody>
            {Markup.Each(ranking.Tests.Take(MaxRows), Row)}</tbody>
            </table>
            """);
        Phrase[] reading =
        [
            "Rejection rates (%) at " + ranking.Name + (averagedOver.IsEmpty ? "." : ", averaged over " + averagedOver + "."),
            ranking.HasPowers ? "A stronger blue is more power." : default,
            ranking.HasRivals ? "The tests are ranked by mean power; the shortfall is the largest distance from the best test." : default,
            columns.Any(column => column.IsLevel) ? "Grey columns are levels, and orange ones among them are off." : default,
            ranking.Rows.Any(row => CellTable.LevelMark(row) is not "") ? CellTable.LevelOffNote : default,
            ranking.Tests.Count > MaxRows ? $"These are the first {MaxRows} of {ranking.Tests.Count} tests." : default,
            ranking.Layout.Shared.IsEmpty ? default : "Settings: " + ranking.Layout.Shared + ".",
        ];
        return $"""
            <figure class="paper-table">
            {table}<figcaption class="notes">{Phrase.Join(" ", reading)}</figcaption>
            </figure>

            """;
    }

    private Markup Head()
    {
        bool hasSizes = columns[0].N is not null;
        bool upright = columns.Length > MaxFlatHeads && columns.CountBy(column => column with { N = null }).Any(group => group.Value < 3);
        var dimensions = Markup.Each(columns.CountBy(column => column.P ?? 0), group => Span(Phrase.Equation("p", group.Key), group.Value));
        var data = Markup.Each(columns.CountBy(column => column with { N = null }), group =>
            Span(Unbroken(group.Key.Data).Shortened(LongestHead), group.Value, upright));
        var sizes = Markup.Each(columns.Index(), column =>
            $"""<th scope="col">{(column.Index == 0 ? StudySlice.NameOf(column.Item.N) : (Phrase)$"{column.Item.N}")}</th>""");

        Markup[] possible = [Markup.If(columns[0].P is not null, dimensions), data, Markup.If(hasSizes, sizes)];
        var lines = Array.FindAll(possible, line => !line.IsEmpty);
        Markup Corner(string head) => $"""<th scope="col" rowspan="{lines.Length}" class="summary">{head}</th>""";
        Markup corner = $"""
            <th scope="col" rowspan="{lines.Length}" class="stub">test</th>
            {Markup.If(ranking.HasPowers, Corner("mean power"))}{Markup.If(ranking.HasRivals, Corner("largest shortfall"))}
            """;
        return Markup.Each(lines.Index(), line => $"<tr>{Markup.If(line.Index == 0, corner)}{line.Item}</tr>\n");

        static Markup Span(Phrase head, int count, bool upright = false) =>
            $"""<th class="{(upright ? "upright" : "group")}" colspan="{count}"><span>{head}</span></th>""";
    }

    private Markup Row(RankedTest test)
    {
        var rows = test.Rows.ToLookup(row => columnOf(row.Cell));
        var name = ranking.Tests.Count > 1 ? ranking.Layout.NameOf(test.Variant) : Setting.Test.In(test.Variant);
        static Markup Summary(TableEntry entry) =>
            $"""<td class="summary" title="{entry.Detail.ToString()}">{entry.Value}{entry.Marks}</td>""";
        return $"""
            <tr><th class="stub" scope="row">{name}</th>
            {Markup.If(ranking.HasPowers, Summary(test.MeanPowerEntry()))}
            {Markup.If(ranking.HasRivals, Summary(test.LargestShortfallEntry()))}
            {Markup.Each(columns, column => Shade([.. rows[column]]))}</tr>

            """;
    }

    private sealed record Column(int? P, string? Data, int? N, bool IsLevel);
}
