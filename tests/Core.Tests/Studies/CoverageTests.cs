namespace OtGof.Tests.Studies;

public class CoverageTests
{
    // Middling power and a null as small as the study: here the critical value's noise is as large as the binomial error.
    [Theory]
    [InlineData("normal", "warp-speed", "uniform(min=0, max=1)", 40)]
    [InlineData("normal(mean=0, cov=1)", "exact", "normal(mean=0.7, cov=1)", 15)]
    public void Intervals_cover_the_long_run_rate_95_times_in_100(string model, string calibration, string data, int n)
    {
        const int Seeds = 400;
        string Study(int seed, int replicates) => $"""
            seed = {seed}
            replicates = {replicates}
            null_replicates = {replicates}
            null = "{model}"
            calibration = "{calibration}"
            p = 1
            n = {n}
            [data]
            source = "{data}"
            [[tests]]
            m = 30
            a = [2.5, "auto"]
            """;
        var longRun = MonteCarlo.Run(Study(0, 60_000)).Rows;
        var runs = Enumerable.Range(1, Seeds).Select(seed => MonteCarlo.Run(Study(seed, 399)).Rows).ToList();

        foreach (var (cell, truth) in longRun.Index())
        {
            Assert.InRange(truth.Rate!.Value, 0.15, 0.85);
            MonteCarlo.AssertProbability(0.95, Seeds, seed => runs[seed][cell].Lower <= truth.Rate && truth.Rate <= runs[seed][cell].Upper);
        }
    }
}
