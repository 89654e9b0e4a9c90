using OtGof.Tests;
using static OtGof.EndToEnd.Tests.InProcess;

namespace OtGof.EndToEnd.Tests.DataSets;

/// <summary>What the user is told about a file that is incomplete, wrong or ambiguous.</summary>
public sealed class FileProblemTests : IDisposable
{
    private static readonly string[] Quick = ["--m", "20", "--bootstrap", "19"];
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Rows_with_a_missing_value_are_left_out_and_listed()
    {
        string path = scratch.Write("data.csv", "x,y\n1.5,2\n,1\n2.5,NA\n4,7\nNaN,3\n5,#N/A\n.,8\n9,4.5\n6,1\n");
        Assert.Contains("5 rows left out: rows 2, 3, 5, 6, 7", (await RunAsync(["test", path, .. Quick])).Output);
        var ranks = await RunAsync("ranks", path);
        Assert.Equal(["row", "1", "4", "8", "9"], ranks.Output.TrimEnd().Split('\n').Select(line => line.Split(',')[0]));
        Assert.Contains("5 rows left out", ranks.Error);
        Assert.Contains("1 row left out: row 2", (await RunAsync("ranks", scratch.Write("one.csv", "x\n1.5\n\"\"\n\n2\n"))).Error);
    }

    [Theory]
    [InlineData("x,y\n1,2\n3,about 4\n5,7\n", "row 2 (line 3), column y holds 'about 4', which is not a number")]
    [InlineData("x,y\n1,oops\n3,4\n5,7\n", "row 1 (line 2), column y holds 'oops'")]
    [InlineData("x\noops\n3\n5\n", "row 1 (line 2), column x holds 'oops'")]
    [InlineData("name,x\na,oops\nb,3\nc,5\n", "row 1 (line 2), column x holds 'oops'")]
    [InlineData("oops,2\n3,4\n5,7\n", "row 1 (line 1), column 1 holds 'oops'")]
    [InlineData("x,y\n1,2\n3,4\nx,y\n5,7\n", "row 3 (line 4), column x holds 'x'")]
    [InlineData("x,y\n1,2\n3,-Inf\n5,7\n", "row 2 (line 3), column y holds '-Inf', which is infinite")]
    [InlineData("x,y\n1,2\n1e999,4\n5,7\n", "column x holds '1e999', which is infinite")]
    [InlineData("x;y\n1,5;2\n3.5;4\n5;7\n", "row 2 (line 3), column x holds '3.5', but row 1 has a decimal comma")]
    [InlineData("x,y\n1,2\n3,4,5\n6,7\n", "Row 2 (line 3) has 3 fields, but the table has 2")]
    [InlineData("x y z\n1.5 22.25 3\n4.125 5\n7 8 9.5\n", "Row 2 (line 3) has 2 fields, but the table has 3")]
    [InlineData("x,y\n1,5,2,25\n3,5,4,75\n", "Line 1 has 2 names, but the rows below it have 4 fields")]
    [InlineData("x,y,note\n1,2,a\n3,4,\"b\n5,7,c\n", "quotation mark on line 3 is not closed")]
    [InlineData("x,y,note\n1,2,\"plot 1\n3,4,plot 2\n5,7,plot 3\n", "quotation mark on line 2 is not closed")]
    [InlineData("x,y\n1,2\n3,4\n5,7\nSource: a survey\n", "if it is a note below the table, add --rows 1:3")]
    [InlineData("x,y\n1,NA\nNA,2\n", "every row lacks a value")]
    [InlineData("x,y\n1kg,2m\n3kg,4m\n", "no table of numbers")]
    [InlineData("x,y\n", "no rows of data")]
    [InlineData("", "It is empty")]
    [InlineData("PAR1 and nothing more", "cannot be read as Parquet")]
    [InlineData("PK\u0003\u0004 and nothing more", "cannot be read as an Excel workbook")]
    public async Task A_wrong_file_is_refused_with_the_place(string text, string message) =>
        Assert.Contains(message, await RefusalAsync("test", scratch.Write("data.csv", text)));

    [Theory]
    [InlineData("x\n1,234\n2,500\n7,000\n", "point", 3578)]
    [InlineData("x\n1,234\n2,500\n7,000\n", "comma", 3.578)]
    [InlineData("x,y\n\"1,234\",1\n\"2,500\",5\n\"7,000\",2\n", "point", 3578)]
    [InlineData("x;y\n1.234;1\n2.500;5\n7.000;2\n", "comma", 3578)]
    [InlineData("x;y\n1.234;1\n2.500;5\n7.000;2\n", "point", 3.578)]
    public async Task An_ambiguous_number_names_the_option_that_settles_it(string text, string mark, double mean)
    {
        string path = scratch.Write("data.csv", text);
        Assert.Matches("row 1 .*ambiguous.*--decimal", await RefusalAsync("test", path));
        var result = Assert.Single(await JsonAsync(["test", path, "--decimal", mark, .. Quick]));
        Assert.Equal(mean, result.GetProperty("parameters").GetProperty("mean")[0].GetDouble(), 1e-9);
    }

    [Theory]
    [InlineData("x,2020\n1,2\n3,5\n6,4\n", "x, 2020", "--header")]
    [InlineData("0,1\n1.5,2.5\n3.5,4.25\n", "1, 2", "--no-header")]
    [InlineData("Heights\nx\n1\n3\n6\n", "x", "--skip", "1")]
    [InlineData("1,5\n2,25\n7,5\n", "1", "--separator", "semicolon")]
    public async Task Options_settle_the_layout(string text, string columns, params string[] options)
    {
        var result = Assert.Single(await JsonAsync(
            ["test", scratch.Write("data.csv", text), "--model", "t(df=3, location=0, scale=1)", .. options, .. Quick]));
        Assert.Equal(columns, result.Text("columns"));
        Assert.Equal(3, result.Number("n"));
    }

    [Theory]
    [InlineData("has no column 'dept'. Did you mean 'depth'?", "--columns", "dept")]
    [InlineData("has no column 4: its columns are numbered 1 to 3", "--columns", "2,4")]
    [InlineData("column site holds 'Zürich', which is not a number", "--columns", "site")]
    [InlineData("mass is chosen twice", "--columns", "mass,2")]
    [InlineData("has 12 rows of data, so there are no rows 1:13", "--rows", "1:13")]
    [InlineData("--rows takes a range such as 1:100, not '5:2'", "--rows", "5:2")]
    [InlineData("has no sheet 'Survy'. Did you mean 'Survey'?", "--sheet", "Survy")]
    public async Task A_wrong_choice_is_refused(string message, params string[] options) =>
        Assert.Contains(message, await RefusalAsync(
            ["test", FileFormTests.Fixture("--sheet" == options[0] ? "workbook.xlsx" : "clean.csv"), .. options]));

    [Fact]
    public async Task A_missing_file_and_a_folder_are_bad_input()
    {
        Assert.Contains("There is no file", await RefusalAsync("test", scratch.PathOf("nothing.csv")));
        Assert.Contains("is a folder", await RefusalAsync("test", scratch.Root));
    }

    [Theory]
    [InlineData("n,x\n1,2.5\n2,0.5\n3,7.5\n4,1\n", "n")]
    [InlineData("PatientID,x\n17,2.5\n4,0.5\n17,7.5\n90,1\n", "PatientID")]
    [InlineData("district,x\n75119,2.5\n61499,0.5\n61549,7.5\n61457,1\n", "district")]
    public async Task An_identifier_draws_a_warning_unless_it_was_asked_for(string text, string name)
    {
        string path = scratch.Write("data.csv", text);
        Assert.Contains($"Column {name} looks like an identifier", (await RunAsync(["test", path, .. Quick])).Error);
        Assert.Empty((await RunAsync(["test", path, "--columns", $"{name},x", .. Quick])).Error);
    }

    [Fact]
    public async Task A_row_of_totals_draws_a_warning()
    {
        string path = scratch.Write("data.csv", "site,x,y\na,0.1,2\nb,0.2,7\nc,1.7,-4.5\nd,6,1\ne,3,9\nTotal,11,14.5\n");

        Assert.Contains(
            "Row 6 is the sum of the rows above it. If it is a total, end --rows at 5.", (await RunAsync(["test", path, .. Quick])).Error);
        Assert.Empty((await RunAsync(["test", path, "--rows", "1:5", .. Quick])).Error);
    }

    [Fact]
    public async Task Lines_that_are_passed_over_are_listed_in_the_text_and_in_JSON()
    {
        string path = scratch.Write("data.csv", "Survey\nx,y\n(kg),(m)\n1.5,2\n\n4,7\n# 3,3\n9,4.5\n-999,8\n6,1\nND,2\n");
        string[] command = ["test", path, "--missing", "-999,nd", .. Quick];

        Assert.Contains(
            "Passed over  line 1 (above the table); line 3 (below the header); line 5 (empty); line 7 (comment)\n",
            (await RunAsync(command)).Output);
        var result = Assert.Single(await JsonAsync(command));
        Assert.Equal(2, result.Number("headerLine"));
        Assert.Equal("1, 3, 5, 7", result.Text("passedOverLines"));
        Assert.Equal("4, 6", result.Text("omittedRows"));
    }

    [Theory]
    [InlineData("x,y\n1.5,2\n4,7\n9,4.5\n6,1\nSource: us\n", "--rows 1:4", "--rows2 1:4")]
    [InlineData("x,7\n1.5,2\n4,7\n9,4.5\n6,1\n", "--header --skip2 0", "--header2")]
    public async Task Advice_on_one_of_two_files_leaves_the_other_alone(string text, string asFirst, string asSecond)
    {
        string odd = scratch.Write("odd.csv", text), plain = scratch.Write("plain.csv", "2.5,1\n3,8\n7,4.25\n5,2\n1,6.5\n");
        foreach (var (first, second, advice, rows) in new[] { (odd, plain, asFirst, (4, 5)), (plain, odd, asSecond, (5, 4)) })
        {
            Assert.Contains($"add {advice}.", await RefusalAsync("compare", first, second));
            var result = Assert.Single(await JsonAsync(["compare", first, second, "--bootstrap", "19", .. advice.Split(' ')]));
            Assert.Equal(rows, ((int)result.Number("n"), (int)result.Number("m")));
        }
    }

    [Theory]
    [InlineData(true, "test")]
    [InlineData(false, "test", "--test", "mardia-skewness")]
    [InlineData(false, "test", "--model", "copula(family=normal, margins=ranks)")]
    [InlineData(false, "check")]
    public async Task Ties_draw_a_warning_only_where_they_move_the_level(bool warns, params string[] command)
    {
        // Petal.Width has six distinct values in these rows.
        var run = await RunAsync([.. command, Repository.PathOf("data/iris.csv"), "--rows", "1:50", "--bootstrap", "19"]);

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(warns, run.Error.Contains("many ties"));
    }

    [Theory]
    [InlineData("tset", "data.csv", "--model", "t")]
    [InlineData("tset", "--help")]
    public async Task A_mistyped_command_is_reported_as_that(params string[] words) =>
        Assert.Contains("Unknown command 'tset'. Did you mean 'test'?", await RefusalAsync(words));

    [Fact]
    public async Task A_name_stays_text_in_the_terminal_and_in_a_spreadsheet()
    {
        string path = scratch.Write("data.csv", "=cmd(),\u001b[31mred\n1.5,2\n4,7\n9,4.5\n6,1\n");
        Assert.Contains("=cmd(), \uFFFD[31mred", (await RunAsync(["test", path, .. Quick])).Output);
        Assert.Contains(",\"'=cmd(); \uFFFD[31mred\",", (await RunAsync(["test", path, "--format", "csv", .. Quick])).Output);
    }
}
