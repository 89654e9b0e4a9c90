using System.Globalization;
using System.Text.Json;
using SamplePlugins;
using SkewNormal;

namespace OtGof.EndToEnd.Tests;

public sealed class PluginTests : IDisposable
{
    private const string Study = """
        name = "plug-ins"
        seed = 1
        replicates = 200
        null_replicates = 200
        null = "skew-normal"
        p = 2
        n = 60

        [data]
        skewed = "skew-normal(location=0, scale=1, slant=[3, -1])"
        cauchy = "t(df=1, location=0, scale=1)"
        ball = "ball(location=0, scale=1)"

        [[tests]]
        test = "ot"
        m = 60

        [[tests]]
        test = "largest-value"
        """;

    private static readonly string Skew = typeof(SkewNormalFamily).Assembly.Location, Samples = typeof(BallFamily).Assembly.Location;
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_data_set_is_tested_against_plugin_models()
    {
        var outcome = await OtGofProcess.RunAsync(
            "test", "data/caschools.csv", "--columns", "expenditure,income", "--rows", "1:100", "--m", "100", "--bootstrap", "39",
            "--plugin", Skew, "--plugin", Samples, "--model", "skew-normal", "--model", "ball", "--format", "json");

        Assert.True(outcome.ExitCode == 0, outcome.Error);
        var results = JsonDocument.Parse(outcome.Output).RootElement;
        Assert.Equal(["skew-normal", "ball"], results.EnumerateArray().Select(result => result.GetProperty("model").GetString()));

        // Income has a long right tail, which no uniform law on an ellipse has.
        Assert.True(results[0].GetProperty("parameters").GetProperty("slant")[1].GetDouble() > 0);
        Assert.Equal(1.0 / 40, results[1].GetProperty("pValue").GetDouble());
    }

    [Fact]
    public async Task A_study_runs_with_plugins_and_is_refused_without_them()
    {
        string[] run = ["run", scratch.Write("study.toml", Study), "--out", scratch.PathOf("out")];
        var refused = await OtGofProcess.RunAsync(run);
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("Unknown model 'skew-normal'", refused.Error);

        var outcome = await OtGofProcess.RunAsync([.. run, "--plugin", Skew, "--plugin", Samples]);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        string[][] table = [.. File.ReadLines(scratch.PathOf("out/results.csv")).Select(line => line.Split(','))];
        double Rate(string data, string test) => double.Parse(
            table.Single(row => row[0] == data && row[3] == test)[Array.IndexOf(table[0], "rate")], CultureInfo.InvariantCulture);

        // With a simulated critical value, a level's standard error is about √(2 · 0.05 · 0.95 / 200) = 0.022.
        Assert.InRange(Rate("skewed", "ot"), 0, 0.05 + (4 * 0.022));
        Assert.InRange(Rate("cauchy", "ot"), 0.8, 1);
        Assert.InRange(Rate("cauchy", "largest-value"), 0.9, 1);
        Assert.Equal(0, Rate("ball", "largest-value"));
    }
}
