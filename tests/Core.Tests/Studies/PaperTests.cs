using System.Text.RegularExpressions;
using OtGof.Benchmarks.Paper;

namespace OtGof.Tests.Studies;

public class PaperTests
{
    private static readonly PaperComparison Paper = new(File.ReadAllText(Repository.PathOf("studies/paper/cells.csv")));

    [Fact]
    public void The_study_files_hold_every_cell_of_each_table() => Assert.All(Paper.Tables, table => Assert.Equal(
        table.Cells,
        Directory.GetFiles(Repository.PathOf("studies/paper"), table.Name + "*.toml")
            .Sum(file => MonteCarlo.Plan(File.ReadAllText(file)).Cells.Count)));

    [Fact]
    public void The_quickstart_agrees_with_the_independent_recomputation() =>
        AssertAgrees("power-warp", File.ReadAllText(Repository.PathOf("studies/quickstart.toml")));

    [Theory]
    [InlineData("critical-asymptotic", "a = [0.5, 4]")]
    [InlineData("critical-simple", "n = 50")]
    [InlineData("critical-composite", "n = 20; m = 200; null_replicates = 2000")]
    [InlineData("power-simple-p2", "n = 20; m = 200; replicates = 300")]
    [InlineData("power-simple-p3-p4", "n = 50; m = 200; replicates = 150")]
    [InlineData("power-composite-fixed", "n = 50; m = 200; replicates = 250; null_replicates = 1000")]
    [InlineData("power-warp-p3-p4", "n = 50; p = 3; replicates = 200")]
    [InlineData("power-classical-p2", "n = 20")]
    [InlineData("power-classical-p3-p4", "n = 50")]
    public void A_sample_of_each_table_agrees_with_the_independent_recomputation(string study, string narrowed) => AssertAgrees(
        study,
        narrowed.Split("; ").Aggregate(
            File.ReadAllText(Repository.PathOf($"studies/paper/{study}.toml")),
            (toml, line) => Regex.Replace(toml, $"(?m)^{line.Split(' ')[0]} = .*$", line)));

    private static void AssertAgrees(string table, string toml)
    {
        var cells = Paper.Compare(table, MonteCarlo.Csv(MonteCarlo.Run(toml)));

        Assert.NotEmpty(cells);
        Assert.All(cells, cell => Assert.True(cell.MatchesRecomputed));
    }
}
