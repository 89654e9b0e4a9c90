using System.Text.RegularExpressions;
using OtGof.Tests;

namespace OtGof.EndToEnd.Tests.Setup;

/// <summary>Holds the manual to what the program does.</summary>
public class ManualTests
{
    [SkippableTheory]
    [InlineData("README.md")]
    [InlineData("docs/testing-data.md")]
    [InlineData("docs/files.md")]
    [InlineData("docs/studies.md")]
    [InlineData("docs/reports.md", "pdflatex", "rsvg-convert")]
    public async Task The_commands_of_a_page_run_and_print_what_it_shows(string page, params string[] programs)
    {
        Array.ForEach(programs, OtherProgram.Require);
        using var scratch = new Scratch();
        string text = await File.ReadAllTextAsync(Repository.PathOf(page));
        string[] Blocks(string language) => [.. Regex.Matches(text, $"(?s)```{language}\n(.*?)```").Select(match => match.Groups[1].Value)];
        scratch.Write("study.toml", string.Concat(Blocks("toml")));
        string commands = string.Concat(Blocks("sh")).Replace("dotnet run --project src/Cli -c Release --", "otgof");

        string output = await OtherProgram.RunAsync(
            "sh", "-ec", $"cd \"$0\"; ln -s \"$1/data\" \"$1/studies\" .\n{commands}", scratch.Root, Repository.Root);

        Assert.NotEmpty(output);
        Assert.All(Blocks("text"), shown => Assert.Contains(shown, output));
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        string[] pages = [Repository.PathOf("README.md"), .. Directory.GetFiles(Repository.PathOf("docs"), "*.md")];
        var links =
            from page in pages
            from link in Regex.Matches(File.ReadAllText(page), @"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)")
            let target = link.Groups[1].Value
            select (File: target == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, target), Anchor: link.Groups[2].Value);

        Assert.NotEmpty(links);
        Assert.All(links, link => Assert.True(Path.Exists(link.File) && (link.Anchor == "" || Anchors(link.File).Contains(link.Anchor))));
    }

    private static IEnumerable<string> Anchors(string page) => File.ReadLines(page).Where(line => line.StartsWith('#'))
        .Select(heading => Regex.Replace(heading.TrimStart('#', ' ').ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));
}
