using OtGof.Inference;
using OtGof.Randomness;
using OtGof.Studies;

namespace OtGof.Tests.Studies;

public class StudyFileTests
{
    private const string Valid = """
        name = "small"
        replicates = 50
        alpha = 0.05
        null = "normal"
        p = 2
        n = [20, 50]
        [data]
        heavy = "t(df=3, location=0, scale=1)"
        [[tests]]
        test = "ot"
        m = 100
        a = [2, 3]
        grid = "spherical"
        """;

    [Theory]
    [InlineData("replicates =", "replicats =", 2, "key 'replicats': Unknown key. Did you mean 'replicates'?")]
    [InlineData("replicates = 50", "replicates = 0", 2, "between 1 and 10,000,000")]
    [InlineData("replicates = 50", "replicates = \"many\"", 2, "Expected a whole number, but found the text \"many\"")]
    [InlineData("alpha = 0.05", "alpha = 5", 3, "between 0 and 1")]
    [InlineData("alpha = 0.05", "alpha = nan", 3, "between 0 and 1")]
    [InlineData("alpha = 0.05", "m = 5", 3, "belongs under [[tests]]")]
    [InlineData("alpha = 0.05", "Name = \"twice\"", 3, "already given in line 1")]
    [InlineData("alpha = 0.05", "calibration = \"warpspeed\"", 3, "Did you mean 'warp-speed'?")]
    [InlineData("alpha = 0.05", "calibration = \"fixed\"", 3, "calibrate_under")]
    [InlineData("alpha = 0.05", "calibration = \"asymptotic\"", 3, "fully given")]
    [InlineData("\"normal\"", "\"nromal\"", 4, "Did you mean 'normal'?")]
    [InlineData("\"normal\"", "normal", 4, "Text needs quotes")]
    [InlineData("\"normal\"", "“normal”", 4, "straight quotes")]
    [InlineData("p = 2", "p =\u00A02", 5, "non-breaking space")]
    [InlineData("[20, 50]", "[20, 2]", 6, "key 'n': Fitting normal")]
    [InlineData("[20, 50]", "[]", 6, "empty")]
    [InlineData("[20, 50]", "[20,\n-1]", 7, "key 'n'")]
    [InlineData("[data]", "[date]", 7, "Did you mean 'data'?")]
    [InlineData("t(df=3, location=0, scale=1)", "t(df=3)", 8, "all its parameters given")]
    [InlineData("t(df=3, location=0, scale=1)", "normal(mean=0, cov=[[1,2],[2,1]])", 8, "positive definite")]
    [InlineData("\"ot\"", "\"roystone\"", 10, "Did you mean 'royston'?")]
    [InlineData("\"ot\"", "\"royston\"", 11, "applies to the tests 'ot', 'copula-sn', 'omnibus' only")]
    [InlineData("m = 100", "seed = 2", 11, "belongs above the first table")]
    [InlineData("m = 100", "gamma = 3", 11, "at most 2")]
    [InlineData("m = 100", "kernel = \"energy\"", 12, "no scale")]
    [InlineData("[2, 3]", "[2, -3]", 12, "key 'a'")]
    [InlineData("\"spherical\"", "\"sperical\"", 13, "Did you mean 'spherical'?")]
    public void An_error_names_its_line_and_cause(string good, string bad, int line, string cause)
    {
        var error = Assert.Throws<InputException>(() => MonteCarlo.Plan(Valid.Replace(good, bad)));

        Assert.Contains(cause, error.Message);
        Assert.StartsWith($"study.toml, line {line}", error.Message);
        Assert.Equal(line, error.Line);
    }

    [Theory]
    [InlineData("p = 2", "", "'p' is missing")]
    [InlineData("n = [20, 50]", "", "'n' is missing")]
    public void A_missing_key_is_named(string good, string bad, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => MonteCarlo.Plan(Valid.Replace(good, bad))).Message);

    [Fact]
    public void Studies_past_the_limits_are_refused()
    {
        string many = $"[{string.Join(',', Enumerable.Range(10, 1100))}]";
        void AssertRefused(string toml, string cause) =>
            Assert.Contains(cause, Assert.Throws<InputException>(() => MonteCarlo.Plan(toml)).Message);

        AssertRefused(Valid.Replace("[20, 50]", many).Replace("[2, 3]", many), "1,210,000 cells");
        AssertRefused(Valid.Replace("m = 100", "m = " + many).Replace("[2, 3]", many), "20,000 cells");
        AssertRefused(Valid.Replace("[2, 3]", many), "1,000 statistics");
        AssertRefused(Valid.Replace("[20, 50]", many).Replace("= 50", "= 1e7"), "would store");
        AssertRefused(Valid + new string(' ', 100_000), "100,000 bytes");
        AssertRefused("p = " + new string('[', 50_000), "line 1");
    }

    [Fact]
    public void Letter_case_line_ends_and_a_mark_change_nothing()
    {
        var expected = MonteCarlo.Plan(Valid).Conditions.Select(condition => condition.Id);

        string[] variants = [Valid.ToUpperInvariant(), "\uFEFF" + Valid.ReplaceLineEndings("\r\n"), Valid.ReplaceLineEndings("\r")];
        foreach (string variant in variants)
        {
            Assert.Equal(expected, MonteCarlo.Plan(variant).Conditions.Select(condition => condition.Id));
        }
    }

    [Fact]
    public void Every_shipped_study_that_needs_no_script_is_valid() => Assert.All(
        Directory.GetFiles(Repository.PathOf("studies"), "*.toml", SearchOption.AllDirectories)
            .Where(file => Directory.GetFiles(Path.GetDirectoryName(file)!, "*.py") is []),
        file => Assert.Empty(StudyPlan.Parse(File.ReadAllText(file), file, Catalog.BuiltIn).Warnings));

    [Fact]
    public void A_mangled_file_is_planned_or_refused_with_its_name()
    {
        string[] pieces =
        [
            "[", "]", "[[", "]]", "{", "}", "=", ",", ".", "\"", "'", "\"\"\"", "\\", "\n", "#", "\0", "\uD800", "-", "0", "1e999",
            "inf", "true",
            "99999999999999999999", "2026-01-01", "\"auto\"", "{a=1}", "[data]", "[[tests]]", "[tests]", "[[data]]",
            "tests = 1\n", "x.y = 2\n",
        ];
        var random = RandomStream.FromSeed(1);
        var refusals = Enumerable.Range(0, 5000).Select(_ =>
        {
            string text = Valid;
            for (int edits = 1 + random.NextIndex(3); edits > 0; edits--)
            {
                int at = random.NextIndex(text.Length);
                text = text[..at] + pieces[random.NextIndex(pieces.Length)] + text[Math.Min(text.Length, at + random.NextIndex(6))..];
            }

            return Record.Exception(() => MonteCarlo.Plan(text));
        }).OfType<Exception>();

        Assert.All(refusals, error => Assert.StartsWith("study.toml", (error as InputException ?? throw error).Message));
    }
}
