using System.Globalization;
using System.Text.RegularExpressions;
using CsCheck;
using OtGof.Reports;
using OtGof.Reports.OfStudies;
using OtGof.Studies;
using OtGof.Studies.Rates;

namespace OtGof.Tests.Reports;

public class StudyTableTests
{
    private static readonly StudyResults Results = SmallStudies.Finished;

    [Fact]
    public void Every_cell_stands_once_under_its_own_heads()
    {
        var printed =
            from table in StudyTables.Main(Results)
            from row in table.Rows
            from entry in row.Entries.Zip(table.Columns, (entry, column) => $"{column.Group}|{column.Head}|{entry.Value}|{entry.Error}")
            select $"{table.Title}|{string.Join('|', row.Stub)}|{entry}";
        var expected = Results.Rows.Select(row =>
            $"Rejection rates (%), p = 2, α = {row.Cell.Alpha}|{row.Cell.Test.Replace("ot", "OT")}|{row.Cell.M}|{row.Cell.A}"
            + $"|{row.Cell.Data}|n = {row.Cell.N}|{100 * row.Rate:F1}|{100 * row.Se:F1}");

        Assert.Equal(expected.Order(), printed.Order());
    }

    [Fact]
    public void Settings_that_never_change_go_into_the_caption()
    {
        var table = StudyTables.Main(Results)[0];

        Assert.Equal(["test", "m", "a"], table.StubHeads.Select(head => head.ToString()));
        Assert.Equal(
            "Rejection rates (%), p = 2, α = 0.05; null model normal; warp-speed calibration, stable kernel, spherical grid, "
                + "grid reference, standardized, γ = 2; 40 replicates.",
            table.Caption.ToString());
    }

    [Theory]
    [InlineData(40)]
    [InlineData(60)]
    [InlineData(80)]
    [InlineData(200)]
    public void The_terminal_gets_every_rate_within_its_width(int width)
    {
        string[] lines = StudyReport.Text(Results, width).Split('\n');

        Assert.All(lines, line => Assert.InRange(line.Length, 0, width));
        var rates = lines.Where(line => line.StartsWith("mardia", StringComparison.Ordinal))
            .SelectMany(line => Regex.Matches(line, @"(?<= )\d+\.\d").Select(match => match.Value));
        var rows = Results.Rows.Where(row => row.Cell.M is null).OrderBy(row => row.Cell.Alpha);
        Assert.Equal(rows.Select(row => $"{100 * row.Rate:F1}"), rates);
    }

    [Fact]
    public void Critical_values_have_their_levels_across()
    {
        var results = MonteCarlo.Run("""
            null = "normal(mean=0, cov=1)"
            null_replicates = 199
            alpha = [0.01, 0.1]
            p = 2
            n = [8, 12]
            [[tests]]
            m = 10
            kernel = ["stable", "energy"]
            """);

        var table = Assert.Single(StudyTables.All(results));

        Assert.Equal(["α = 0.1", "α = 0.01"], table.Groups.Select(group => group.Head.ToString()));
        Assert.Contains("γ = 2 (stable), γ = 1 (energy)", table.Caption.ToString());
        var last = results.Rows.Single(row => row.Cell is { Kernel: "energy", N: 12, Alpha: 0.01 });
        Assert.Equal(last.Critical!.Value, double.Parse(table.Rows[1].Entries[3].Value, CultureInfo.InvariantCulture), 0.0005);
    }

    [Theory]
    [InlineData(0.036, 1000, -1)]
    [InlineData(0.037, 1000, 0)]
    [InlineData(0.063, 1000, 0)]
    [InlineData(0.064, 1000, 1)]
    [InlineData(0.064, 500, 0)]
    [InlineData(0, 20, 0)]
    [InlineData(1, 20, 1)]
    public void A_level_is_marked_beyond_the_textbook_band(double rate, double size, int side)
    {
        var row = Level(rate, size);

        Assert.Equal(0.05 + (1.959964 * Math.Sqrt(0.05 * 0.95 / size)), NominalBand.Of(row)!.Value.Upper, 1e-6);
        Assert.Equal(side, NominalBand.SideOf(row));
    }

    [Fact]
    public void A_level_is_marked_just_when_its_interval_misses_alpha() =>
        Gen.Select(Gen.Double[0, 1], Gen.Double[5, 5000]).Select((root, size) => Level(root * root * root, size)).ForAll(
            2000, row => Assert.Equal(row.Lower > 0.05 ? 1 : row.Upper < 0.05 ? -1 : 0, NominalBand.SideOf(row)));

    [Fact]
    public void A_wrong_level_gets_an_arrow_and_its_powers_a_flag()
    {
        var results = MonteCarlo.Run("""
            replicates = 200
            null_replicates = 199
            null = "normal(mean=0, cov=1)"
            p = 1
            n = 20
            [data]
            same = "normal(mean=0, cov=1)"
            far = "normal(mean=5, cov=1)"
            [[tests]]
            m = 20
            """);
        var rejecting = results.Plan.Evidence[0].Observed!.Condition.Id;
        var spoiled = results.Altered(block =>
            block.ConditionId == rejecting ? block with { Values = [.. block.Values.Select(value => value + 100)] } : block);

        var entries = StudyTables.Main(spoiled)[0].Rows[0].Entries;

        Assert.Equal([("100.0", "↑"), ("100.0", "‡")], entries.Select(entry => (entry.Value, entry.Marks)));
    }

    // The size is the one that the cell's whole error implies, so it may be far below the number of replicates.
    private static CellResult Level(double rate, double size)
    {
        var (lower, upper) = WilsonInterval.Of(rate, size);
        var cell = new Cell { P = 2, Test = "ot", Alpha = 0.05, IsLevel = true };
        return new(cell) { Replicates = 5000, Rate = rate, Lower = lower, Upper = upper };
    }
}
