using System.Globalization;
using System.Text.Json;
using OtGof.Tests;
using static OtGof.EndToEnd.Tests.InProcess;

namespace OtGof.EndToEnd.Tests.DataSets;

/// <summary>Each option reaches the computation, and each result reaches the output.</summary>
public sealed class DataCommandTests : IDisposable
{
    private static readonly string Iris = Repository.PathOf("data/iris.csv");
    private static readonly string[] Schools =
        [Repository.PathOf("data/caschools.csv"), "--columns", "expenditure,income", "--rows", "1:100"];
    private static readonly string[] Quick = ["--m", "50", "--bootstrap", "19"];
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    // From the reference values.
    [Theory]
    [InlineData(0.8702275429044832, "--m 200 --no-standardize")]
    [InlineData(1.1046882782313991, "")]
    [InlineData(0.5357111817172171, "--m 200 --no-standardize --grid Rectangular --a 3 --gamma 1")]
    [InlineData(0.47514672988734286, "--m 200 --no-standardize --kernel energy")]
    public async Task The_statistic_is_the_reference_value(double expected, string options)
    {
        var results = await JsonAsync(
            ["test", .. Schools, "--bootstrap", "1", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        Assert.Equal(expected, Assert.Single(results).Number("statistic"), 1e-9);
    }

    [Fact]
    public async Task Json_and_csv_hold_the_same_result_and_the_settings_that_gave_it()
    {
        string[] command =
            ["test", .. Schools, .. Quick, .. "--a auto --repeats 2 --seed -7 --alpha 0.1 --calibration bootstrap".Split(' ')];
        var result = Assert.Single(await JsonAsync([.. command, "--threads", "1"]));
        string[] fields = ["test", "model", "n", "p", "m", "reference", "a", "repeats", "seed", "alpha", "calibration", "nullReplicates"];
        Assert.Equal("ot normal 100 2 50 random auto 2 -7 0.1 bootstrap 19", string.Join(' ', fields.Select(field => result.Text(field))));
        Assert.Equal(5.307709421386719, result.GetProperty("parameters").GetProperty("mean")[0].GetDouble(), 1e-12);

        string[] csv = (await RunAsync([.. command, "--threads", "3", "--format", "csv"])).Output.Split('\n');
        Assert.Equal(result.EnumerateObject().Select(field => field.Name), csv[0].Split(','));
        Assert.StartsWith($"ot,normal,100,2,{result.Text("statistic")},{result.Text("pValue")},{result.Text("criticalValue")},", csv[1]);
    }

    [Fact]
    public async Task The_text_says_what_was_tested_and_what_the_result_means()
    {
        var rejected = await RunAsync(["test", .. Schools, "--model", "uniform", .. Quick]);
        Assert.Equal(0, rejected.ExitCode);
        Assert.Contains("Columns      expenditure, income\nLeft out     district (not chosen); school, county (text)", rejected.Output);
        Assert.Contains(
            "0.05 (the smallest that 19 replicates can give)\n\nThe model does not fit: it is rejected at the 5 % level.", rejected.Output);

        var kept = await RunAsync("test", Iris, "--rows", "51:100", "--m", "50", "--early-stop");
        Assert.Contains("stopped early after", kept.Output);
        Assert.Contains("The model is not rejected at the 5 % level", kept.Output);
        Assert.Contains(
            "too few null replicates to decide", (await RunAsync(["test", .. Schools, "--m", "50", "--bootstrap", "9"])).Output);
    }

    [Fact]
    public async Task A_refused_model_leaves_the_others_in_one_table()
    {
        string[] data = ["test", FileFormTests.Fixture("clean.csv"), .. Quick];
        string[] lognormal = ["--model", "copula(family=frank, margins=lognormal)"];
        var outcome = await RunAsync([.. data, "--model", "normal", .. lognormal, "--model", "t(df=3)"]);
        Assert.Equal(0, outcome.ExitCode);
        Assert.Matches(@"\nmodel +statistic.*\nnormal +\d.*\ncopula\(.*\) +skipped\nt\(df=3\) +\d", outcome.Output);
        Assert.Matches("was skipped: .*row 1, column 'depth'", outcome.Output);
        Assert.Contains("row 1, column 'depth'", await RefusalAsync([.. data, .. lognormal]));
    }

    [Fact]
    public async Task Normality_runs_this_test_beside_the_six_classical_ones()
    {
        var results = await JsonAsync(["normality", Iris, "--rows", "1:50", .. Quick]);
        Assert.Equal(
            "ot mardia-skewness mardia-kurtosis henze-zirkler royston doornik-hansen energy-normality",
            string.Join(' ', results.Select(result => result.Text("test"))));
        Assert.Equal(0.00195218950753982, results[5].Number("pValue"), 1e-9);
        var alone = await JsonAsync("test", Iris, "--rows", "1:50", "--test", "Doornik-Hansen");
        Assert.Equal(24.4144938603205, Assert.Single(alone).Number("statistic"), 1e-7);
    }

    [Fact]
    public async Task Compare_matches_columns_by_name_and_carries_the_caveat()
    {
        string[] lines = File.ReadAllLines(Iris);
        string Shuffled(string name, Func<string, string> header) =>
            scratch.Write(name, string.Join('\n', lines[101..].Prepend(header(lines[0]))
            .Select(line => string.Join(',', Enumerable.Reverse(line.Split(','))))));
        async Task<double> Statistic(params string[] second) =>
            Assert.Single(await JsonAsync(["compare", Iris, .. second, "--rows", "51:100", "--bootstrap", "19"])).Number("statistic");

        double expected = await Statistic(Iris, "--rows2", "101:");
        Assert.Equal(expected, await Statistic(Shuffled("capitals.csv", header => header.ToUpperInvariant())));
        string renamed = Shuffled("renamed.csv", _ => "a,b,c,d,kind");
        Assert.Contains("--columns2", await RefusalAsync("compare", Iris, renamed));
        Assert.Equal(expected, await Statistic(renamed, "--columns2", "a,b,c,d"));
        Assert.Equal(expected, await Statistic(scratch.Write("bare.csv", string.Join('\n', lines[101..]))));

        var partly = await RunAsync(
            "compare", Iris, Shuffled("partly.csv", header => header.Replace("Petal.Width", "other")), "--bootstrap", "19");
        Assert.Contains("Only one of the files has Petal.Width, other", partly.Error);
        Assert.Contains("rejects far too seldom", partly.Output);
        Assert.Contains("rejects far too seldom", (await RunAsync("compare", "--help")).Output);
    }

    [Fact]
    public async Task Ranks_have_full_precision_and_the_least_total_distance()
    {
        var rows = (await RunAsync(["ranks", .. Schools[..3]])).Output.TrimEnd().Split('\n');
        Assert.Equal("row,rank_1,rank_2", rows[0]);
        double[] Last2(string line) => [.. line.Split(',')[^2..].Select(x => double.Parse(x, CultureInfo.InvariantCulture))];
        var gaps = File.ReadLines(Schools[0]).Skip(1).SelectMany(Last2).Zip(rows[1..].SelectMany(Last2), (x, rank) => x - rank);
        Assert.Equal(130184.80019152522, gaps.Sum(gap => gap * gap), 1e-7);
    }

    [Fact]
    public async Task The_critical_value_is_that_of_a_test_of_the_same_size()
    {
        var critical = Assert.Single(await JsonAsync("critical", "--p", "2", "--n", "100", "--m", "50", "--a", "2"));
        var test = Assert.Single(await JsonAsync(["test", .. Schools, "--model", "normal(mean=0, cov=1)", "--m", "50", "--a", "2"]));
        Assert.Equal(test.Number("criticalValue"), critical.Number("criticalValue"));
        Assert.Equal(JsonValueKind.Null, critical.GetProperty("pValue").ValueKind);

        // At these sizes the limit is close already.
        var limit = Assert.Single(await JsonAsync("critical", "--p", "2", "--asymptotic", "--a", "2"));
        Assert.Equal(limit.Number("criticalValue"), critical.Number("criticalValue"), 4 * critical.Number("criticalSe"));
        Assert.Contains(
            "rejects any fully given model at the 5 % level", (await RunAsync("critical", "--p", "1", "--n", "9", "--m", "9")).Output);
    }

    [Theory]
    [InlineData("test DATA --colums 1", "Unknown option '--colums'. Did you mean '--columns'?")]
    [InlineData("tset DATA", "Unknown command 'tset'. Did you mean 'test'?")]
    [InlineData("test", "Required argument missing")]
    [InlineData("test DATA --a 2,5", "--a takes a number or auto, not '2,5'")]
    [InlineData("test DATA --grid round", "--grid takes spherical or rectangular, not 'round'")]
    [InlineData("test DATA --m 0", "--m takes a whole number of at least 1")]
    [InlineData("test DATA --model normal --model nromal", "Did you mean 'normal'?")]
    [InlineData("test DATA --test roysten", "Did you mean 'royston'?")]
    [InlineData("test DATA --calibration asymptotic", "needs a fully given model")]
    [InlineData("normality DATA --gamma 3", "gamma must be above 0 and at most 2")]
    [InlineData("compare - -", "Only one of the two samples")]
    [InlineData("critical --p 2", "Give --n, or --asymptotic")]
    [InlineData("critical --p 2 --n 5 --m 5 --bootstrap 9", "too few")]
    public async Task A_wrong_command_line_ends_with_code_2_and_advice(string line, string message) =>
        Assert.Contains(message, await RefusalAsync([.. line.Split(' ').Select(word => word == "DATA" ? Iris : word)]));
}
