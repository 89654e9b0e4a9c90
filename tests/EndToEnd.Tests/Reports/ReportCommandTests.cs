using OtGof.Reports.Text;
using OtGof.Tests;

namespace OtGof.EndToEnd.Tests.Reports;

public sealed class ReportCommandTests : IDisposable
{
    // Too wide and too long for one page, with names that would stop LaTeX if it read them as commands.
    private const string Study = """
        name = '\input{absent} & <script>'
        replicates = 20
        null_replicates = 39
        null = "normal(mean=0, cov=1)"
        p = 2
        n = [5, 6, 7, 8]
        [data]
        '[1] 100% #$_^~\undefined' = "normal(mean=0, cov=1)"
        '*} größe α 数据' = "uniform(min=-1, max=1)"
        '=x' = "uniform(min=-2, max=2)"
        [[tests]]
        m = [5, 6, 7, 8]
        grid = ["spherical", "rectangular"]
        a = [1, 2, 3, 4, 5]
        """;

    private static readonly string Iris = Repository.PathOf("data/iris.csv");
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableFact]
    public async Task Report_writes_the_same_page_again_and_tables_that_compile()
    {
        Directory.CreateDirectory(scratch.PathOf("studies"));
        scratch.Write("studies/one.toml", Study);
        Assert.Equal(0, (await InProcess.RunAsync("run", scratch.PathOf("studies"), "--out", scratch.PathOf("out"))).ExitCode);

        var outcome = await InProcess.RunAsync("report", scratch.PathOf("out"), "--out", scratch.PathOf("paper"));

        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        Assert.Equal(
            Directory.GetFiles(scratch.PathOf("paper"), "*", SearchOption.AllDirectories).Order(),
            outcome.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Order());
        Assert.Contains("figure-1-levels.svg", outcome.Output);
        Assert.Equal(File.ReadAllText(scratch.PathOf("out/one/report.html")), File.ReadAllText(scratch.PathOf("paper/one/report.html")));
        await CompileAsync(scratch.PathOf("paper/one/tables.tex"));
        string input = $@"\input{{{scratch.PathOf("paper/one/tables-se")}}}";
        await CompileAsync(Manuscript(@"\usepackage{booktabs}\textwidth=16cm\textheight=22cm", input));
    }

    [SkippableFact]
    public async Task Any_character_compiles()
    {
        var lines = Enumerable.Range(0, 0x500).Concat([0x2013, 0x2026, 0x2212, 0x4E2D, 0x1F600]).Select(char.ConvertFromUtf32).Chunk(3);

        await CompileAsync(Manuscript("", string.Join("\n\n", lines.Select(line => Latex.Of(string.Concat(line))))));
    }

    [Fact]
    public async Task A_folder_without_a_study_is_refused_and_left_empty()
    {
        Assert.Contains("holds no study", await InProcess.RefusalAsync("report", scratch.Root));
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Root));
    }

    [Theory]
    [InlineData("test", "Petal.Width", "--model", "normal", "--model", "t(df=3)", "--m", "50")]
    [InlineData("normality", "henze-zirkler", "--m", "50")]
    [InlineData("compare", "second sample", "--rows2", "101:150")]
    public async Task The_option_adds_a_page_and_changes_no_result(string command, string expected, params string[] options)
    {
        string[] files = command == "compare" ? [Iris, Iris] : [Iris];
        string[] arguments = [command, .. files, "--rows", "51:100", "--bootstrap", "19", "--format", "json", .. options];

        var outcome = await InProcess.RunAsync([.. arguments, "--report", scratch.PathOf("fit.html")]);

        Assert.Equal((0, (await InProcess.RunAsync(arguments)).Output), (outcome.ExitCode, outcome.Output));
        Assert.Contains(expected, File.ReadAllText(scratch.PathOf("fit.html")));
    }

    [Theory]
    [InlineData("data.csv", "must end in .html")]
    [InlineData("absent/fit.html", "does not exist")]
    public async Task A_bad_path_is_refused_before_the_test(string path, string reason) =>
        Assert.Contains(reason, await InProcess.RefusalAsync("test", Iris, "--report", scratch.PathOf(path)));

    private string Manuscript(string preamble, string body) =>
        scratch.Write("manuscript.tex", $"\\documentclass{{article}}{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n");

    private async Task CompileAsync(string path)
    {
        string log = await OtherProgram.RunAsync(
            "pdflatex", "-interaction=nonstopmode", "-halt-on-error", $"-output-directory={scratch.Root}", path);

        Assert.Contains("Output written", log);
        Assert.DoesNotContain("Overfull", log);
        Assert.DoesNotContain("Float too large", log);
    }
}
