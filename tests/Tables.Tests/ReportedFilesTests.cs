using static OtGof.Tests.Tables.Reading;

namespace OtGof.Tests.Tables;

/// <summary>Made-up files, of kinds that users of other statistics programs have reported as misread.</summary>
public class ReportedFilesTests
{
    [Theory]
    [InlineData("header-years.csv", "2000,2010")]
    [InlineData("header-years.xlsx", "2000,2010")]
    [InlineData("header-minutes.csv", "30,60")]
    [InlineData("header-quoted.csv", "1990,2000")]
    [InlineData("header-three-rows.csv", "Q1,Q2")]
    [InlineData("time-of-day.parquet", "x,y")]
    public void The_clean_table_is_found(string name, string columns)
    {
        var data = Reported(name).Data();

        Assert.Equal(columns.Split(','), data.Columns);
        Assert.Equal(30, data.Sample.Rows);
        Assert.Equal(11.75, data.Column(0).Average(), 0.005);
        Assert.Equal(14.68, data.Column(1).Average(), 0.005);
        Assert.Empty(data.Warnings);
    }

    [Theory]
    [InlineData("header-merged.xlsx", 40, "1,4,8")]
    [InlineData("error-cells.csv", 28, "x,y")]
    [InlineData("percent-and-currency.csv", 30, "x,y,share,price")]
    [InlineData("hidden-sheet.xlsx", 40, "height,weight")]
    [InlineData("strict.xlsx", 40, "a,b")]
    [InlineData("lz4-hadoop.parquet", 272, "x,y")]
    [InlineData("float16.parquet", 300, "x,y")]
    [InlineData("int8-delta.parquet", 300, "x,y")]
    [InlineData("wide-decimal.parquet", 300, "x,y")]
    public void Every_row_and_column_is_read(string name, int rows, string columns)
    {
        var data = Reported(name).Data();

        Assert.Equal(columns.Split(','), data.Columns);
        Assert.Equal(rows, data.Sample.Rows);
        Assert.Empty(data.Warnings);
    }

    [Fact]
    public void Values_are_those_that_were_written()
    {
        Assert.Equal([12.35, 14.12, 0.432, 107.4], Reported("percent-and-currency.csv").Data().Sample.Row(0).ToArray());
        Assert.Equal([10.446122269850513, 8.423749339032389], Reported("strict.xlsx").Data().Sample.Row(0).ToArray());
        Assert.Equal(272, Reported("lz4-hadoop.parquet").Data().Column(0).Distinct().Count(x => x is > 0 and < 1));
    }

    [Theory]
    [InlineData("mean-and-sd-rows.csv", 32, "Rows 31 (Mean), 32 (SD) look like summaries", "--rows 1:30")]
    [InlineData("missing-code.csv", 30, "-999 in column y (rows 1, 2)", "--missing -999.")]
    [InlineData("filtered-rows.xlsx", 40, "filters out 20 of the rows", "sheet rows 2, 3")]
    public void Doubtful_rows_are_used_with_a_warning(string name, int rows, string doubt, string advice)
    {
        var data = Reported(name).Data();

        Assert.Equal(rows, data.Sample.Rows);
        Assert.Contains(doubt, Assert.Single(data.Warnings));
        Assert.Contains(advice, data.Warnings[0]);
    }

    [Fact]
    public void A_named_code_is_missing()
    {
        var data = Reported("missing-code.csv", new() { Missing = new("-999") }).Data();

        Assert.Equal([1, 2], data.OmittedRows);
        Assert.Equal(11.587, data.Column(0).Average(), 0.0005);
        Assert.Equal(14.739, data.Column(1).Average(), 0.0005);
        Assert.Empty(data.Warnings);
    }

    [Theory]
    [InlineData("first-row-below-limit.csv", "row 1 (line 2), column x holds '<0.5', which is not a number", "--columns")]
    [InlineData("first-rows-not-detected.csv", "row 1 (line 2), column x holds 'ND', which is not a number", "--missing 'ND'")]
    [InlineData("r.rds", "an R object", "otgof::check(readRDS(\"r.rds\"))")]
    [InlineData("spss.sav", "SPSS", "haven::read_sav(\"spss.sav\")")]
    [InlineData("stata.dta", "Stata", "pandas.read_stata(\"stata.dta\")")]
    public void A_refusal_names_the_cause_and_the_way_out(string name, string cause, string advice)
    {
        string message = Refusal(() => Reported(name).Data());

        Assert.Contains(cause, message);
        Assert.Contains(advice, message);
    }

    [Fact]
    public void A_hidden_sheet_is_read_by_name_and_announced_when_a_number_counts_it()
    {
        Assert.Empty(Reported("hidden-sheet.xlsx", new() { Sheet = "Lookup" }).Warnings);
        Assert.StartsWith("Sheet 1 is 'Lookup'", Assert.Single(Reported("hidden-sheet.xlsx", new() { Sheet = "1" }).Warnings));
    }

    [Fact]
    public void A_merged_header_is_read_when_the_line_above_is_skipped() =>
        Assert.Equal(40, Reported("header-merged.xlsx", new() { Skip = 1 }).Rows);
}
