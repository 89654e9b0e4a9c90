using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using OtGof.Tests;

namespace OtGof.EndToEnd.Tests;

/// <summary>
/// What release 0.1.0 wrote, every later one must open, resume and still print. Never write these fixtures again:
/// a new format gets a folder of its own.
/// </summary>
public class ReleaseTests
{
    internal static readonly string Release = Repository.PathOf("tests/EndToEnd.Tests/Fixtures/Release-0.1.0");

    // Fields that may change: the wording of warnings, and what names the release.
    private static readonly string[] Free = ["warnings", "version"];

    [Theory]
    [InlineData("composite", 240)]
    [InlineData("calibrations", 358)]
    public async Task A_checkpoint_is_resumed_to_the_same_results(string study, int stored)
    {
        using var scratch = new Scratch();
        File.Copy(Path.Combine(Release, study, "checkpoint.db"), scratch.PathOf("checkpoint.db"));

        var outcome = await OtGofProcess.RunAsync("run", Path.Combine(Release, study, "study.toml"), "--out", scratch.Root);

        Assert.Contains($"resuming with {stored} done", outcome.Error);
        AssertResultsKept(study, await File.ReadAllTextAsync(scratch.PathOf("results.csv")));
    }

    [Fact]
    public async Task Json_keeps_every_field_and_value()
    {
        foreach (string[] command in File.ReadLines(Path.Combine(Release, "json/commands.txt")).Select(line => line.Split(' ')))
        {
            var outcome = await OtGofProcess.RunAsync([.. command, "--format", "json"]);

            string then = await File.ReadAllTextAsync(Path.Combine(Release, $"json/{command[0]}.json"));
            AssertKept(JsonNode.Parse(then), JsonNode.Parse(outcome.Output));
        }
    }

    // A line is a command, or a command and one of its options, and then the words that could follow it.
    [Fact]
    public async Task Every_command_option_and_choice_is_still_offered()
    {
        var offered = Regex.Matches((await InProcess.RunAsync("completion", "bash")).Output, @"(\S+)\) echo '(.*)'")
            .ToDictionary(line => line.Groups[1].Value, line => line.Groups[2].Value.Split(' '));

        Assert.All(
            File.ReadLines(Path.Combine(Release, "command-line.txt")).Select(line => line.Split(' ')),
            then => Assert.Empty(then[1..].Except(offered[then[0]])));
    }

    /// <summary>Later releases may append columns.</summary>
    internal static void AssertResultsKept(string study, string csv) => Assert.Equal(
        File.ReadAllLines(Path.Combine(Release, study, "results.csv")),
        csv.TrimEnd('\n').Split('\n'),
        (then, now) => (now + ",").StartsWith(then + ",", StringComparison.Ordinal));

    private static void AssertKept(JsonNode? then, JsonNode? now)
    {
        switch (then)
        {
            case JsonObject fields:
                Assert.All(fields, field => Assert.True(now!.AsObject().ContainsKey(field.Key)));
                Assert.All(fields.ExceptBy(Free, field => field.Key), field => AssertKept(field.Value, now![field.Key]));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, now!.AsArray().Count);
                Assert.All(items, (item, index) => AssertKept(item, now[index]));
                break;
            case JsonValue value when value.TryGetValue(out double number):
                Assert.Equal(number, (double)now!, 1e-7 * Math.Abs(number));
                break;
            default:
                Assert.Equal(then?.ToJsonString(), now?.ToJsonString());
                break;
        }
    }
}
