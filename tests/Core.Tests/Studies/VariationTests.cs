namespace OtGof.Tests.Studies;

public class VariationTests
{
    private const string Valid = """
        precision = 0.05
        power = 0.8
        null = ["normal", "t(df={df})"]
        p = 2
        n = 20
        [vary]
        df = [3, 5]
        width = [1, 2, 4]
        [data]
        heavy = "t(df={df}, location=0, scale=1)"
        box = "uniform(min=0, max={width})"
        [[tests]]
        test = ["ot", "royston"]
        """;

    [Fact]
    public void A_model_is_crossed_only_with_the_names_that_it_uses()
    {
        var cells = MonteCarlo.Plan(Valid).Cells.CountBy(cell => (cell.Test, cell.Null, cell.Data)).Select(group => $"{group}");

        // A name has one value in a cell, and Royston's test has a null of its own.
        string[] expected =
        [
            "[(ot, normal, heavy), 2]", "[(royston, normal, heavy), 2]", "[(ot, normal, box), 3]", "[(royston, normal, box), 3]",
            "[(ot, t(df={df}), heavy), 2]", "[(ot, t(df={df}), box), 6]",
        ];
        Assert.Equal(expected, cells);
        Assert.Equal(2, MonteCarlo.Plan(Valid).Cells.Count(cell => cell.IsLevel));
    }

    [Theory]
    [InlineData("2.5", "t(df={x}, location=0, scale=1)", "t(df=2.5, location=0, scale=1)")]
    [InlineData("[[0, 1e-7]]", "normal(mean={ X }, cov=1)", "normal(mean=[0, 0.0000001], cov=1)")]
    [InlineData("[[[2, 1], [1, 1]]]", "normal(mean=0, cov={x})", "normal(mean=0, cov=[[2,1],[1,1]])")]
    [InlineData("['frank']", "copula(family={x}, tau=0.5, margins=ranks)", "copula(family=frank, tau=0.5, margins=ranks)")]
    public void A_filled_model_is_the_one_that_is_spelled_out(string values, string varied, string spelled) => Assert.Equal(
        MonteCarlo.Plan($"p = 2\nn = 20\ndata.d = '{spelled}'").Conditions.Single().Id,
        MonteCarlo.Plan($"p = 2\nn = 20\nvary.x = {values}\ndata.d = '{varied}'").Conditions.Single().Id);

    [Fact]
    public void Only_a_study_with_the_new_keys_gains_their_columns()
    {
        const string Plain = "replicates = 1\np = 2\nn = 20\ndata.d = 't(df=3, location=0, scale=1)'\ntests = [{ m = 5 }]";
        string varied = $"null = ['normal']\nvary.df = [3]\n{Plain.Replace("df=3", "df={df}")}";

        string[] before = MonteCarlo.Csv(MonteCarlo.Run(Plain)).Split('\n');

        Assert.EndsWith(",note", before[0]);
        Assert.Equal($"{before[0]},null,vary_df\n{before[1]},normal,3\n", MonteCarlo.Csv(MonteCarlo.Run(varied)));
    }

    [Theory]
    [InlineData("max={width}", "max={widht}", 11, "Unknown placeholder {widht}. Did you mean 'width'?")]
    [InlineData("max={width}", "max=1", 8, "No model uses {width}")]
    [InlineData("width = [", "replicates = 9\nwidth = [", 8, "move it above the first table")]
    [InlineData("width = [", "DF = 9\nwidth = [", 8, "already given in line 7")]
    [InlineData("width = [", "'a b' = 9\nwidth = [", 8, "letters, digits and underscores")]
    [InlineData("[1, 2, 4]", "[]", 8, "empty")]
    [InlineData("[1, 2, 4]", "[1, nan]", 8, "A value is a number")]
    [InlineData("[1, 2, 4]", "[1, -2]", 11, "With width = -2:")]
    [InlineData("[\"normal\", ", "[\"normal\",\n\"nromal\", ", 4, "Did you mean 'normal'?")]
    [InlineData("0.05", "0", 1, "standard error")]
    [InlineData("0.05", "0.5", 1, "standard error")]
    [InlineData("0.05", "nan", 1, "standard error")]
    [InlineData("0.8", "80", 2, "between alpha = 0.05 and 1")]
    [InlineData("0.8", "0.05", 2, "between alpha = 0.05 and 1")]
    [InlineData("0.8", "[0.8, 0.9]", 2, "Expected a number")]
    [InlineData("power = 0.8", "max_n = 100", 2, "needs the key 'power'")]
    [InlineData("p = 2", "max_n = 10\np = 2", 4, "at least the largest n, 20")]
    public void An_error_names_its_line_and_cause(string good, string bad, int line, string cause)
    {
        var error = Assert.Throws<InputException>(() => MonteCarlo.Plan(Valid.Replace(good, bad)));

        Assert.Contains(cause, error.Message);
        Assert.Equal(line, error.Line);
    }

    [Fact]
    public void A_table_of_critical_values_takes_no_precision() =>
        Assert.Equal(3, Assert.Throws<InputException>(() => MonteCarlo.Plan("p = 2\nn = 20\nprecision = 0.01")).Line);

    [Fact]
    public void Too_many_combinations_are_refused_before_they_are_made()
    {
        string values = $"[{string.Join(',', Enumerable.Range(1, 1000))}]";
        string study = $"p = 2\nn = 20\nvary = {{ a = {values}, b = {values}, c = {values} }}\n"
            + "data.d = 't(df={a}, location={b}, scale={c})'";

        Assert.Contains("1,000,000,000 cells", Assert.Throws<InputException>(() => MonteCarlo.Plan(study)).Message);
    }
}
