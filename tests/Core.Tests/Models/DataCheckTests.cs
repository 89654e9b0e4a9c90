using OtGof.Models;
using static OtGof.Tests.Models.Fixture;

namespace OtGof.Tests.Models;

public class DataCheckTests
{
    [Theory]
    [InlineData(0.1, 0.1)]
    [InlineData(0, 0)]
    [InlineData(-0.3, -0.1 - 0.2)]
    public void A_constant_column_is_named(double even, double odd) =>
        Assert.StartsWith("Column 'd' is constant", Refusal(Table((row, i) => i % 2 == 0 ? even : odd)));

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1e8, 1)]
    [InlineData(0, 1e-150)]
    public void A_sum_of_two_columns_is_named_with_them(double offset, double unit) => Assert.StartsWith(
        "Column 'd' is collinear: it is a linear function of columns 'a', 'c'.",
        Refusal(Table((row, _) => ((row[0] + row[2]) * unit) + offset)));

    [Fact]
    public void Close_but_distinct_columns_in_far_apart_units_pass() =>
        Assert.Null(Record.Exception(() => SampleCheck.RequireFullRank(Table((row, _) => 1e11 * (row[0] + (1e-4 * row[3]))))));

    [Theory]
    [InlineData(double.PositiveInfinity, "normal", "row 12, column 'd' is infinite")]
    [InlineData(double.NaN, "normal", "row 12, column 'd' is not a number")]
    [InlineData(-2, "copula(family=frank, margins=lognormal)", "row 12, column 'd' is -2, but a lognormal margin")]
    [InlineData(0, "copula(family=frank, margins=[normal, normal, normal, gamma])", "row 12, column 'd' is 0, but a gamma margin")]
    [InlineData(-2, "uniform(min=0)", "row 12, column 'd' is -2, outside the support of the uniform model, whose min is 0")]
    public void A_bad_value_is_named_by_row_and_column(double value, string model, string message) =>
        Assert.Contains(message, Refusal(Table((row, i) => i == 2 ? value : row[3]), model));

    [Fact]
    public void A_row_outside_a_given_box_is_a_warning()
    {
        var (model, data) = (Resolve("uniform(min=1, max=2)", 4), Table((row, i) => i == 2 ? 3 : row[3]));
        model.CheckData(data);
        Assert.Contains("row 12, column 'd' is 3, outside", Assert.Single(model.WarningsAbout(data)));
        Assert.Empty(model.WarningsAbout(Table((row, _) => row[3])));
    }

    [Theory]
    [InlineData("normal(mean=0, cov=1)", 3, "n = 3 and p = 3")]
    [InlineData("t", 4, "takes 5, not 4")]
    public void Too_few_rows_are_refused(string model, int n, string message) =>
        Assert.Contains(message, Refusal(Draw("normal(mean=0, cov=1)", n, 3), model));

    [Theory]
    [InlineData("normal")]
    [InlineData("t")]
    [InlineData("uniform")]
    [InlineData("copula(family=frank, margins=normal)")]
    [InlineData("copula(family=frank, margins=lognormal)")]
    [InlineData("copula(family=frank, margins=gamma)")]
    public void In_a_replicate_a_constant_column_is_a_failed_fit(string model) =>
        Assert.Contains("Column 4", Assert.Throws<FitException>(() => Fit(model, Table((_, _) => 0.1))).Message);

    private static string Refusal(Sample data, string model = "normal") =>
        Assert.Throws<InputException>(() => Resolve(model, data.Dimension).CheckData(data)).Message;

    // Rows 10 to 39 of a file, with the last column replaced.
    private static Sample Table(Func<double[], int, double> last)
    {
        var data = Draw("uniform(min=1, max=2)", 30, 4);
        (data.ColumnNames, data.RowNumbers) = (["a", "b", "c", "d"], [.. Enumerable.Range(10, 30)]);
        for (int i = 0; i < data.Rows; i++)
        {
            data[i, 3] = last(data.Row(i).ToArray(), i);
        }

        return data;
    }
}
