using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using OtGof.Tests;
using static OtGof.EndToEnd.Tests.InProcess;

namespace OtGof.EndToEnd.Tests.DataSets;

/// <summary>One table, saved in every way that people save tables, must give one result.</summary>
public sealed class FileFormTests : IDisposable
{
    private static readonly string[] Quick = ["--m", "20", "--bootstrap", "19"];
    private static readonly string Clean = File.ReadAllText(Fixture("clean.csv"));
    private static readonly string Numbers = Lines(Clean, line => line[(line.IndexOf(',') + 1)..]);
    private static readonly string European = Clean.Replace(',', ';').Replace('.', ',');
    private static readonly Dictionary<string, string> Texts = new()
    {
        ["tabs"] = Clean.Replace(',', '\t'),
        ["tabs that pad"] = Lines(Numbers, line => line.Replace(",", line.IndexOf(',') < 6 ? "\t\t" : "\t")),
        ["pipes"] = Clean.Replace(',', '|'),
        ["a Markdown table"] = Lines(Clean, line => $"| {line.Replace(",", " | ")} |").Replace("depth |\n", "depth |\n|---|---:|---:|\n"),
        ["a code fence"] = $"```csv\n{Clean}```\n",
        ["aligned by spaces"] = Lines(Numbers, line => string.Concat(line.Split(',').Select(field => field.PadLeft(12)))),
        ["spaces and decimal commas"] = Numbers.Replace(',', ' ').Replace('.', ','),
        ["Windows line ends"] = Clean.Replace("\n", "\r\n"),
        ["old Mac line ends"] = Clean.Replace('\n', '\r'),
        ["mixed line ends"] = Clean.Replace("5\n", "5\r\n").Replace("2\n", "2\r").TrimEnd(),
        ["semicolons"] = Clean.Replace(',', ';'),
        ["semicolons and decimal commas"] = European,
        ["a sep line"] = "sep=;\r\n" + European,
        ["quoted fields"] = Lines(Clean, line => $"\"{line.Replace(",", "\",\"")}\"").Replace("Leeds", "Leeds, \"\"North\"\"\nside"),
        ["quoted decimal commas"] = Lines(European, line => $"\"{line.Replace(";", "\",\"")}\""),
        ["spaces around values"] = Lines(Clean, line => $" {line.Replace(",", " ,  ")} "),
        ["thousands commas"] = Thousands(Lines(Clean, line => $"\"{line.Replace(",", "\",\"")}\""), ","),
        ["thousands points"] = Thousands(European, "."),
        ["thousands spaces"] = Thousands(European, "\u202F"),
        ["thousands apostrophes"] = Thousands(Clean, "'"),
        ["a Unicode minus"] = Clean.Replace('-', '−'),
        ["no header"] = Numbers[(Numbers.IndexOf('\n') + 1)..],
        ["no header, with labels"] = Clean[(Clean.IndexOf('\n') + 1)..],
        ["a title and no header"] = "Survey\n" + Numbers[(Numbers.IndexOf('\n') + 1)..],
        ["a title"] = "Survey of 12 sites, spring 2024\n\n" + Clean,
        ["a title from a spreadsheet"] = "Survey,,\nSites,12,\n,,\n" + Clean,
        ["comments"] = "# by \"the team, 2024\n# 1,2,3\n" + Clean.Replace("Porto", "# checked\nPorto") + "# end\n",
        ["a row of units"] = Clean.Replace("depth\n", "depth\n,(kg),(m)\n"),
        ["a row of group names"] = "where,measured,\n" + Clean,
        ["empty rows"] = "\n" + Clean.Replace("Porto", "\n  \n,,\nPorto") + ",,\n\n",
        ["empty columns"] = Lines(Clean, line => $",{line.Replace(",", ",,")},"),
        ["a separator after each row"] = Numbers.Replace("5\n", "5,\n").Replace("2\n", "2,\n"),
    };

    private readonly Scratch scratch = new();

    public static TheoryData<string> TextForms => [.. Texts.Keys];

    public static string Fixture(string name) => Repository.PathOf($"tests/EndToEnd.Tests/Fixtures/Tables/{name}");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(TextForms))]
    public async Task Text_in_any_form(string form) => await AssertCleanAsync(scratch.Write("data.txt", Texts[form]));

    // R, pandas, NumPy, openpyxl, xlwt and Apache Arrow wrote these from clean.csv.
    [Theory]
    [InlineData("r-write-csv.csv")]
    [InlineData("r-write-csv2.csv")]
    [InlineData("r-write-table.txt")]
    [InlineData("r-write-table-tabs.tsv")]
    [InlineData("r-print.txt")]
    [InlineData("pandas.csv")]
    [InlineData("pandas-twice.csv")]
    [InlineData("pandas-to-string.txt")]
    [InlineData("pandas.xlsx")]
    [InlineData("numpy.txt")]
    [InlineData("workbook.xlsx")]
    [InlineData("excel-97.xls")]
    [InlineData("arrow.parquet")]
    public async Task Files_of_other_programs(string name) =>
        Assert.Equal("mass, depth", (await AssertCleanAsync(Fixture(name))).Text("columns"));

    [Fact]
    public async Task Columns_that_pandas_numbered() =>
        Assert.Equal("0, 1", (await AssertCleanAsync(Fixture("pandas-unnamed.csv"))).Text("columns"));

    [Fact]
    public async Task Row_names_do_not_count_among_the_columns() => await AssertCleanAsync(Fixture("r-write-csv.csv"), "--columns", "2,3");

    [Fact]
    public async Task Names_in_another_letter_case() => await AssertCleanAsync(Fixture("clean.csv"), "--columns", "MASS, Depth");

    [Theory]
    [InlineData("workbook.xlsx", "--sheet", "gaps")]
    [InlineData("workbook.xlsx", "--sheet", "3")]
    [InlineData("arrow-gaps.parquet", "--columns", "mass,depth")]
    public async Task Missing_values_in_binary_formats(string name, params string[] options) =>
        Assert.Equal("13, 14", (await AssertCleanAsync(Fixture(name), options)).Text("omittedRows"));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public async Task Any_encoding(string name, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Numbers.Replace("mass", "Größe €"))];
        await File.WriteAllBytesAsync(scratch.PathOf("data.csv"), bytes);
        await AssertCleanAsync(scratch.PathOf("data.csv"), "--columns", "größe €,depth");
    }

    [Theory]
    [InlineData("clean.csv")]
    [InlineData("arrow.parquet")]
    public async Task Gzip_under_any_name_but_not_when_cut_short(string name)
    {
        string path = scratch.PathOf("data");
        using (var gzip = new GZipStream(File.Create(path), CompressionLevel.Fastest))
        {
            gzip.Write(File.ReadAllBytes(Fixture(name)));
        }

        await AssertCleanAsync(path);
        await File.WriteAllBytesAsync(path, File.ReadAllBytes(path)[..^20]);
        Assert.Contains("cut short", await RefusalAsync("test", path));
    }

    [Fact]
    public async Task Standard_input_in_a_locale_of_decimal_commas()
    {
        var german = new Dictionary<string, string> { ["LC_ALL"] = "de_DE.ISO-8859-1" };
        byte[] input = Encoding.UTF8.GetBytes(Clean.Replace("mass", "Größe"));
        using var otgof = new OtGofProcess(["test", "-", .. Quick], german, input);
        string output = (await otgof.WaitAsync()).Output;
        Assert.Contains("Größe, depth", output);
        Assert.Contains("mean = [3342, 0.7083]", output);
    }

    private static string Lines(string text, Func<string, string> change) =>
        string.Concat(text.TrimEnd().Split('\n').Select(l => change(l) + "\n"));

    private static string Thousands(string text, string mark) =>
        Regex.Replace(text, @"\d{4,}", digits => digits.Value.Insert(digits.Length - 3, mark));

    private static async Task<JsonElement> AssertCleanAsync(string path, params string[] options)
    {
        var clean = Assert.Single(await JsonAsync(["test", Fixture("clean.csv"), .. Quick]));
        var result = Assert.Single(await JsonAsync(["test", path, .. options, .. Quick]));

        // The columns' sums, added up by Python.
        Assert.Equal(12, result.Number("n"));
        Assert.Equal(40101.625 / 12, result.GetProperty("parameters").GetProperty("mean")[0].GetDouble(), 1e-9);
        Assert.Equal(8.5 / 12, result.GetProperty("parameters").GetProperty("mean")[1].GetDouble(), 1e-12);
        Assert.Equal(clean.Text("parameters"), result.Text("parameters"));
        Assert.Equal(clean.Number("statistic"), result.Number("statistic"));
        return result;
    }
}
