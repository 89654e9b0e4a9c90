using System.Text.Json;
using OtGof.Randomness;
using static OtGof.EndToEnd.Tests.InProcess;

namespace OtGof.EndToEnd.Tests.DataSets;

/// <summary>Data that has broken other tools gives the right result or a clear refusal.</summary>
public sealed class HardDataTests : IDisposable
{
    private static readonly string[] Quick = ["--m", "40", "--bootstrap", "19"];
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(1e11, 1, 0, 1e-9)]
    [InlineData(1e-150, 1e-150, 0, 1e-9)]
    [InlineData(1, 1, 1e8, 1e-5)]
    public async Task Scale_and_offset_change_no_statistic(double first, double second, double offset, double tolerance)
    {
        var plain = await JsonAsync(["normality", Write(40, (x, y) => [x, y]), .. Quick]);
        var moved = await JsonAsync(["normality", Write(40, (x, y) => [first * x + offset, second * y + offset]), .. Quick]);
        Assert.Equal(7, moved.Length);
        foreach (var (expected, actual) in plain.Zip(moved))
        {
            Assert.Equal(expected.Number("statistic"), actual.Number("statistic"), tolerance);
            Assert.Equal(expected.Number("pValue"), actual.Number("pValue"), tolerance);
        }
    }

    [Theory]
    [InlineData("test")]
    [InlineData("normality")]
    [InlineData("ranks", "--standardize")]
    public async Task Degenerate_data_is_refused_by_name(params string[] command)
    {
        Assert.Matches("'c' is collinear.*'a', 'b'", await RefusalAsync([.. command, Write(30, (x, y) => [x, y, x + y])]));
        Assert.Contains("'b' is constant", await RefusalAsync([.. command, Write(30, (x, _) => [x, 0.1])]));
        Assert.Contains("Too few rows", await RefusalAsync([.. command, Write(3, (x, y) => [x, y, x * y])]));
    }

    [Fact]
    public async Task One_column_is_ranked_by_sorting_and_tested_by_all()
    {
        var ranks = await RunAsync("ranks", scratch.Write("one.csv", "x\n7.5\n-1\n2\n"));
        Assert.Equal("row,rank_1\n1,0.5\n2,-0.5\n3,0\n", ranks.Output);
        var results = await JsonAsync(["normality", Write(200, (x, _) => [Math.Exp(x)]), .. Quick]);
        Assert.Equal(7, results.Count(result => result.GetProperty("rejects").GetBoolean()));
    }

    [Fact]
    public async Task Above_5000_rows_Royston_is_skipped_and_tiny_p_values_are_bounds()
    {
        // The heap is capped well below one n × n matrix of doubles, which would take 200 MB.
        var capped = new Dictionary<string, string> { ["DOTNET_GCHeapHardLimit"] = "6000000" };
        string path = Write(5001, (x, y) => [Math.Exp(x), y]);
        using var otgof = new OtGofProcess(["normality", path, "--m", "200", "--bootstrap", "2", "--format", "json"], capped);
        var outcome = await otgof.WaitAsync();
        Assert.Contains("royston was skipped: it is valid for 4 to 2000 rows, and there are 5001.", outcome.Error);
        var results = JsonSerializer.Deserialize<JsonElement[]>(outcome.Output)!;
        Assert.Equal(6, results.Count(result => result.Text("skipped") == "" && result.Number("pValue") > 0));
        Assert.True(results[1].GetProperty("pValueIsBound").GetBoolean());
        Assert.Contains("p-value      < 1e-300", (await RunAsync("test", path, "--test", "mardia-skewness")).Output);
    }

    [Fact]
    public async Task Only_rounded_data_draws_the_warning_about_ties()
    {
        const string Warning = "The data has many ties";
        Assert.Contains(Warning, (await RunAsync(["test", Write(40, (x, y) => [Math.Round(x), y]), .. Quick])).Error);
        Assert.DoesNotContain(Warning, (await RunAsync(["test", Write(40, (x, y) => [Math.Round(x, 2), y]), .. Quick])).Error);
    }

    // The rows are made from the same pairs of standard normal values in every call.
    private string Write(int rows, Func<double, double, double[]> row)
    {
        var random = RandomStream.FromSeed(1);
        double[][] values = [.. Enumerable.Range(0, rows).Select(_ => row(random.NextNormal(), random.NextNormal()))];
        var lines = values.Select(line => string.Join(',', line)).Prepend(string.Join(',', "abc".Take(values[0].Length)));
        return scratch.Write("data.csv", string.Join('\n', lines));
    }
}
