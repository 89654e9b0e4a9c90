using System.Text.RegularExpressions;
using OtGof.Randomness;
using OtGof.Tables;
using static OtGof.Tests.Tables.Reading;

namespace OtGof.Tests.Tables;

/// <summary>Each line of a file is data, the header, or reported as passed over.</summary>
public class LayoutTests
{
    private const string Rows = "1.25,7.5\n2.75,6.25\n0.5,9.75\n3.25,8.5\n1.75,5.25\n";

    [Theory]
    [InlineData("x,y\n", "x,y", "")]
    [InlineData(
        "A survey\n\n# by us\nx,y\n(kg),(m)\n",
        "x,y",
        "line 1 (above the table); line 2 (empty); line 3 (comment); line 5 (below the header)")]
    [InlineData("sep=,\nx,y\nkg,cm\n", "x,y", "line 1 (skipped); line 3 (below the header)")]
    [InlineData("x,y\n($1000),($1000)\n", "x,y", "line 2 (below the header)")]
    [InlineData("x,y\nGroup A\n", "x,y", "line 2 (below the header)")]
    [InlineData("Q1,Q2\n\"How\ntall?\",How heavy?\n{a},{b}\n", "Q1,Q2", "lines 2-4 (below the header)")]
    [InlineData("# x,y\n", "x,y", "")]
    [InlineData("LOD,LOQ\n", "LOD,LOQ", "")]
    [InlineData("mean,97.5%\n", "mean,97.5%", "")]
    [InlineData("\"1.5\",\"0.5\"\n", "1.5,0.5", "")]
    [InlineData("Income\n2000,2010\n(kg),(kg)\n", "2000,2010", "line 1 (above the table); line 3 (below the header)")]
    public void The_top_of_a_file_is_accounted_for(string top, string columns, string passedOver)
    {
        var data = TableOf(top + Rows).Data();

        Assert.Equal([1.25, 2.75, 0.5, 3.25, 1.75], data.Column(0));
        Assert.Equal(columns.Split(','), data.Columns);
        Assert.Equal(passedOver, PassedOver.Describe(data.PassedOver));
    }

    [Fact]
    public void A_name_may_also_be_one_of_its_columns_labels() => Assert.True(TableOf("y,week\ny,0\nn,2\ny,4\n").HasHeader);

    [Theory]
    [InlineData("<0.5,<0.2\n", "row 1 (line 1)")]
    [InlineData("ND,ND\n", "row 1 (line 1)")]
    [InlineData("x,y\nn.d.,BDL\n", "row 1 (line 2)")]
    [InlineData("x,y\n\n-,-\n", "row 1 (line 3)")]
    [InlineData("x,y\n1,oops\nND,ND\n", "row 2 (line 3)")]
    [InlineData("x,y\nND\n", "row 1 (line 2)")]
    public void A_first_row_of_placeholders_is_data(string top, string place) =>
        Assert.Contains(place, Refusal(() => TableOf(top + Rows).Data()));

    [Theory]
    [InlineData("100,200\n", 5, "--no-header", 6)]
    [InlineData("Title\n100,200\n", 5, "--skip 1 --no-header", 6)]
    [InlineData("x,y\n100,200\n", 6, "--skip 1 --header", 5)]
    [InlineData("a,b\nc,d\n", 5, "--header", null)]
    [InlineData("x,y\nfoo,foo\n", 5, "--header", null)]
    public void A_warning_names_the_options_for_the_other_reading(string top, int rows, string advice, int? rowsThen)
    {
        var data = TableOf(top + Rows).Data();

        Assert.Equal(rows, data.Sample.Rows);
        Assert.EndsWith($"add {advice}.", Assert.Single(data.Warnings));
        Assert.Equal(rowsThen ?? 6, TableOf(top + Rows, Following(data.Warnings[0], new())).Rows);
    }

    [Theory]
    [InlineData("x,y\n5%,1\n4,2\n3%,4\n", "row 2 (line 3), column x holds '4', but row 1 is in %")]
    [InlineData("x,y\n$5,1\n$4,2\n€3,4\n", "row 3 (line 4), column x holds '€3', but row 1 is in $")]
    public void A_column_has_one_unit(string text, string message) => Assert.Contains(message, Refusal(() => TableOf(text).Data()));

    [Theory]
    [InlineData("(0.5)", "2.25", true)]
    [InlineData("0.5-", "2.25", true)]
    [InlineData("control", "10", false)]
    public void A_measurement_that_is_mostly_text_is_not_left_out_in_silence(string text, string number, bool warns)
    {
        var data = TableOf($"x,y\n1.5,{number}\n2.5,{text}\n0.25,{text}\n").Data();

        Assert.Equal(["x"], data.Columns);
        Assert.Equal(warns, data.Warnings.Any(warning => warning.Contains($"such as '{text}' in row 2")));
    }

    [Fact]
    public void Every_line_of_a_generated_table_is_accounted_for_and_no_row_changes_without_a_word()
    {
        const int Cases = 3000;
        int exact = 0;
        for (int seed = 0; seed < Cases; seed++)
        {
            var file = new GeneratedFile(RandomStream.FromSeed(seed));
            var error = Xunit.Record.Exception(() => exact += Check(file) ? 1 : 0);
            Assert.True(error is null, $"Seed {seed}: {error?.Message}\n{file.Text}");
        }

        Assert.InRange(exact, 0.98 * Cases, Cases);
    }

    /// <summary>Follows the messages' advice as the file's author would, and tells whether that ends at exactly the data.</summary>
    private static bool Check(GeneratedFile file)
    {
        var options = new TableOptions();
        string? Advice(IEnumerable<string> messages, string pattern) => messages.FirstOrDefault(message => Regex.IsMatch(message, pattern));
        for (int attempt = 0; attempt < 4; attempt++)
        {
            DataSet data;
            Table table;
            try
            {
                table = TableOf(file.Text, options);
                AssertAccounted(file, table);
                data = table.Data();
            }
            catch (InputException refusal) when (file.StrayWord is { } word && refusal.Message.Contains($"--missing '{word}'"))
            {
                Assert.Contains("--columns", refusal.Message);
                options = options with { Missing = new(word) };
                continue;
            }
            catch (InputException refusal)
            {
                // Any other refusal must at least name the place and an option.
                Assert.Matches("(?i)line [0-9]+.*--", refusal.Message);
                return false;
            }

            int[] used = [.. data.Sample.RowNumbers!.Select(number => table.LineOf(number - 1))];
            if (file.HeaderLine is { } header && used.Contains(header))
            {
                // A header of numbers that could be a row of the table is beyond telling.
                if (Advice(data.Warnings, $"^Line {header} was read as data") is not { } advice)
                {
                    Assert.True(file.HeaderResemblesData, "The header was read as data.");
                    return false;
                }

                options = Following(advice, options);
                continue;
            }

            if (file.DataLines.Keys.Except(used).Any())
            {
                options = Following(Advice(data.Warnings, "If they are data") ?? throw new InvalidDataException("A row is lost."), options);
                continue;
            }

            foreach (int row in Enumerable.Range(0, used.Length))
            {
                if (file.DataLines.TryGetValue(used[row], out double[]? values))
                {
                    Assert.Equal(values, data.Sample.Row(row).ToArray());
                }
                else
                {
                    Assert.Matches($"Rows? .*\\b{data.Sample.RowNumber(row)}\\b", Advice(data.Warnings, "summar|total") ?? "no warning");
                }
            }

            return true;
        }

        throw new InvalidDataException("The advice leads nowhere.");
    }

    private static void AssertAccounted(GeneratedFile file, Table table)
    {
        int[] header = table.HeaderLine is { } line ? [line] : [];
        var passedOver = table.PassedOver.SelectMany(run => run.Lines);
        var lines = Enumerable.Range(0, table.Rows).Select(table.LineOf).Concat(header).Concat(passedOver);
        Assert.Equal(Enumerable.Range(1, file.LineCount), lines.Order());
    }

    private static TableOptions Following(string advice, TableOptions options) => options with
    {
        Skip = Regex.Match(advice, @"--skip (\d+)") is { Success: true } skip ? int.Parse(skip.Groups[1].Value, null) : 0,
        Header = !advice.Contains("--no-header"),
    };
}
