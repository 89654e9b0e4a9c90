using OtGof.Studies.Files;

namespace OtGof.Tests.Studies;

public class TomlSectionTests
{
    [Theory]
    [InlineData("[data]\nheavy = 'a'\nnormal.wide = 'b'")]
    [InlineData("data.heavy = 'a'\np = 2\ndata.normal.wide = 'b'")]
    [InlineData("data . 'heavy' = 'a'\n\"data\".\"normal.wide\" = 'b'")]
    [InlineData("data = { heavy = 'a', normal.wide = 'b' }")]
    [InlineData("[data]\nheavy = 'a'\n[data.normal]\nwide = 'b'")]
    [InlineData("data.heavy = 'a'\n[data.normal]\nwide = 'b'")]
    public void Every_spelling_of_a_table_gives_the_same_entries(string text)
    {
        var root = TomlSection.Parse(text, "study.toml");

        root.Allow(["data", "p"], _ => null);
        Assert.Equal(["heavy=a", "normal.wide=b"], root["data"]!.Section().Entries.Select(entry => $"{entry.Key}={entry.Text()}"));
    }

    [Fact]
    public void A_dotted_key_keeps_its_line()
    {
        var entry = TomlSection.Parse("vary.a = 1\n\nvary.df = [3, 5]", "study.toml")["vary"]!.Section()["df"]!;

        Assert.Equal(3, entry.Line);
        Assert.Equal([3, 5], entry.Items().Select(item => item.Number()));
    }

    [Theory]
    [InlineData("[", "]")]
    [InlineData("{a=", "}")]
    public void Too_deep_a_nesting_is_reported_at_its_line(string open, string close)
    {
        string nest = string.Concat(Enumerable.Repeat(open, 40)) + "1" + string.Concat(Enumerable.Repeat(close, 40));

        var error = Assert.Throws<InputException>(() => TomlSection.Parse($"p = 2\nname = '[[['\nn = [\n1,\n{nest}]\nseed = 1\n", "s"));

        Assert.Equal("s, line 5: Lists and tables are nested too deeply; the limit is 16 levels.", error.Message);
    }
}
