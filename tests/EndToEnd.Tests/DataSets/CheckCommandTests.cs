using System.Text.RegularExpressions;
using System.Xml.Linq;
using OtGof.Tests;
using static OtGof.EndToEnd.Tests.InProcess;

namespace OtGof.EndToEnd.Tests.DataSets;

public sealed class CheckCommandTests : IDisposable
{
    private static readonly string Iris = Repository.PathOf("data/iris.csv");
    private static readonly string[] Schools = [Repository.PathOf("data/caschools.csv"), "--columns", "expenditure,income"];
    private static readonly string[] Quick = ["--m", "100", "--bootstrap", "19"];
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_rejection_says_what_is_wrong_in_the_text_and_on_the_page()
    {
        string page = scratch.PathOf("schools.html");

        var outcome = await RunAsync(["check", .. Schools, "--bootstrap", "199", "--report", page]);

        Assert.Matches(@"Misfit +medium(?s).*it is rejected at the 5 % level.\n- income .*skewed to the right", outcome.Output);
        Assert.DoesNotContain("ties", outcome.Error);
        string html = await File.ReadAllTextAsync(page);
        var body = XElement.Parse(Regex.Match(html, "<body.*</body>", RegexOptions.Singleline).Value.Replace("&nbsp;", " "));
        Assert.Contains(body.Descendants("li"), item => item.Value.Contains("skewed to the right", StringComparison.Ordinal));
        Assert.Contains(body.Descendants("text"), text => text.Value == "Radii");
    }

    // From the reference values.
    [Theory]
    [InlineData("check")]
    [InlineData("compare", "--test", "omnibus")]
    public async Task Two_files_are_compared(params string[] command)
    {
        string[] species = [Iris, Iris, "--rows", "51:100", "--rows2", "101:150"];

        var result = Assert.Single(await JsonAsync([.. command, .. species, "--bootstrap", "199"]));

        Assert.Equal(("omnibus", "two-sample"), (result.Text("test"), result.Text("model")));
        Assert.Equal(2.975640886, result.GetProperty("parts")[0].Number("statistic"), 1e-8);
        Assert.Contains("lower in the first sample than in the second", result.Text("findings"));
    }

    [Theory]
    [InlineData("check", 1)]
    [InlineData("test", 1)]
    [InlineData("normality", 7)]
    public async Task Each_group_gets_the_result_of_its_own_rows(string command, int tests)
    {
        var groups = await JsonAsync([command, Iris, "--by", "Species", .. Quick]);
        var alone = await JsonAsync([command, Iris, "--rows", "51:100", .. Quick]);

        Assert.Equal(["setosa", "versicolor", "virginica"], groups.Chunk(tests).Select(group => group[0].Text("group")));
        Assert.Equal(
            alone.Select(result => result.Number("statistic")), groups[tests..(2 * tests)].Select(result => result.Number("statistic")));
        Assert.Matches(@"Species +n .*\nsetosa +50 ", (await RunAsync([command, Iris, "--by", "Species", .. Quick])).Output);
    }

    [Fact]
    public async Task A_group_that_is_too_small_is_skipped_and_the_others_run()
    {
        var groups = await JsonAsync(["check", Iris, "--rows", "1:52", "--by", "Species", .. Quick]);

        Assert.Equal("", groups[0].Text("skipped"));
        Assert.Contains("rows", groups[1].Text("skipped"));
    }

    [Theory]
    [InlineData("'otgof check' asks all such questions", "normality")]
    [InlineData("'otgof check' is much stronger", "test", "--rows", "51:100")]
    [InlineData("did not come from this data", "check", "--model", "normal(mean=3, cov=4)")]
    public async Task The_text_gives_the_advice_that_applies(string advice, params string[] command) =>
        Assert.Contains(advice, (await RunAsync([command[0], Iris, .. command[1..], .. Quick])).Output);

    [Fact]
    public async Task Options_that_do_not_apply_are_named()
    {
        Assert.Contains("--model does not apply", await RefusalAsync("check", Iris, Iris, "--model", "t"));
        Assert.Contains("--rows2 needs a second file", await RefusalAsync("check", Iris, "--rows2", "1:9"));
        Assert.Contains("needs a fully given model", await RefusalAsync("check", Iris, "--calibration", "exact"));
        Assert.Contains("Early stopping is not valid", (await RunAsync(["check", Iris, "--early-stop", .. Quick])).Error);
    }
}
