using OtGof.Inference;
using OtGof.Studies;

namespace OtGof.Tests.Inference.Omnibus;

public class OmnibusLevelTests
{
    // Three values in each column.
    private const string Discrete = "mixture(weights=[0.25, 0.5, 0.25], components=['normal(mean=1, cov=1e-60)', "
        + "'normal(mean=2, cov=1e-60)', 'normal(mean=3, cov=1e-60)'])";

    private static readonly TestOptions Quick = new() { Bootstrap = 19, Threads = 1 };

    [Theory]
    [InlineData("normal", "warp-speed")]
    [InlineData("normal(mean=1, cov=[[1, 0.9], [0.9, 1]])", "exact")]
    public void The_level_holds_under_the_usual_calibration(string model, string calibration)
    {
        var row = Study(model, "normal(mean=1, cov=[[1, 0.9], [0.9, 1]])", 2000);

        Assert.Equal(calibration, row.Cell.Calibration);
        Assert.Equal(0.05, row.Rate!.Value, 4 * row.Se!.Value);
        Assert.Null(row.Note);
    }

    [Fact]
    public void Tied_data_against_a_shared_null_is_flagged() =>
        Assert.Contains("ties", Study("normal(mean=2, cov=1)", Discrete, 100).Note);

    [Theory]
    [InlineData("normal")]
    [InlineData("normal(mean=0, cov=1)")]
    public void Rounding_alone_is_not_rejected(string model) => MonteCarlo.AssertProbability(0.05, 500, seed =>
        GoodnessOfFit.Check(Rounded(200, seed, 1), model, Quick with { M = 200, Seed = seed }).Rejects);

    [Fact]
    public void Two_samples_with_many_ties_are_rejected_at_the_level() => MonteCarlo.AssertProbability(0.05, 1000, seed =>
        GoodnessOfFit.CheckTwoSamples(Rounded(30, seed, 1), Rounded(20, ~seed, 1), Quick with { Seed = seed }).Rejects);

    private static Sample Rounded(int n, int seed, double step) => Planted.Draw(n, 2, seed, (row, _) =>
    {
        row[0] = step * Math.Round(row[0] / step);
        row[1] = step * Math.Round(row[1] / step);
    });

    private static CellResult Study(string model, string data, int replicates) => MonteCarlo.Run($"""
        p = 2
        n = 30
        replicates = {replicates}
        null_replicates = {replicates}
        null = "{model}"
        [data]
        source = "{data}"
        [[tests]]
        test = "omnibus"
        m = 200
        """).Rows.Single();
}
