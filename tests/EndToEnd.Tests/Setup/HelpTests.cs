using System.CommandLine.Parsing;
using OtGof.Cli;
using OtGof.Inference;
using OtGof.Studies;
using OtGof.Tests;
using static OtGof.EndToEnd.Tests.InProcess;

namespace OtGof.EndToEnd.Tests.Setup;

public class HelpTests
{
    public static TheoryData<string> Commands => [.. Program.CreateRoot().Subcommands.Select(command => command.Name)];

    [Theory]
    [MemberData(nameof(Commands))]
    public async Task Every_command_has_examples_in_its_help_that_parse(string name)
    {
        var help = await RunAsync(name, "--help");
        Assert.Equal(0, help.ExitCode);
        string[] examples = help.Output.Split("Examples:")[1]
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        Assert.Contains(examples, example => example.Contains($"otgof {name}", StringComparison.Ordinal));
        foreach (string example in examples.Where(example => example.StartsWith("otgof ", StringComparison.Ordinal)))
        {
            string[] words = [.. CommandLineParser.SplitCommandLine(example.Replace('\'', '"')).Skip(1)
                .TakeWhile(word => word[0] is not ('>' or '|'))];
            Assert.Empty(Program.CreateRoot().Parse(words).Errors);
        }
    }

    [Fact]
    public async Task The_commands_of_the_page_on_testing_data_run()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/testing-data.md")).Replace("\\\n", "").Replace('\'', '"');
        string[] lines = [.. page.Split('\n').Where(line => line.StartsWith("otgof ", StringComparison.Ordinal))];
        Assert.NotEmpty(lines);
        foreach (string line in lines)
        {
            bool simulates = !line.Contains("ranks", StringComparison.Ordinal) && !line.Contains("--bootstrap", StringComparison.Ordinal);
            var words = CommandLineParser.SplitCommandLine(simulates ? $"{line} --bootstrap 19" : line).Skip(1);
            Assert.NotEmpty(await JsonAsync([.. words.Select(word => Path.GetExtension(word) == ".csv" ? Repository.PathOf(word) : word)]));
        }
    }

    [Fact]
    public async Task The_program_tells_its_version_and_without_arguments_its_commands()
    {
        Assert.StartsWith(typeof(Sample).Assembly.GetName().Version!.ToString(3), (await OtGofProcess.RunAsync("--version")).Output);
        Assert.Matches(@"(?s)Commands:.*normality.*Examples:\s+otgof check", (await RunAsync()).Output);
    }

    [Fact]
    public async Task Init_writes_a_valid_study_and_overwrites_nothing()
    {
        using var scratch = new Scratch();
        string path = scratch.PathOf("new/power.toml");
        Assert.Contains($"otgof run {path}", (await RunAsync("init", path)).Output);
        Assert.Equal(3 * 2 * 4, StudyPlan.Parse(File.ReadAllText(path), path, Catalog.BuiltIn).Cells.Count);

        await File.WriteAllTextAsync(path, "mine");
        Assert.Contains("exists already", await RefusalAsync("init", path));
        Assert.Equal("mine", File.ReadAllText(path));
    }
}
