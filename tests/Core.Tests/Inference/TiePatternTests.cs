using OtGof.Inference;

namespace OtGof.Tests.Inference;

public class TiePatternTests
{
    private const string Given = "normal(mean=0, cov=1)";
    private static readonly double[] Rounded = [0.7, 0.1, 0.3, 0.1, 0.1], Drawn = [0.45, 0.12, 0.95, -0.23, 0.29];

    [Fact]
    public void Under_a_fitted_model_each_tied_group_gets_its_mean() =>
        AssertImposed("normal", Rounded, Drawn, [0.45, 0.06, 0.95, 0.06, 0.06]);

    [Fact]
    public void Under_a_given_model_draws_are_rounded_like_the_data() =>
        AssertImposed(Given, Rounded, Drawn, [0.5, 0.1, 0.9, -0.3, 0.3]);

    [Fact]
    public void Unevenly_spaced_data_gives_its_groups_to_a_given_model_too() =>
        AssertImposed(Given, [.. Rounded.Select(value => Math.Log(value))], Drawn, [0.45, 0.06, 0.95, 0.06, 0.06]);

    [Fact]
    public void A_model_of_counts_keeps_its_own_ties() => AssertImposed("normal", [0, 1, 1, 1, 3], [2, 0, 0, 5, 1], [2, 0, 0, 5, 1]);

    [Fact]
    public void Data_without_ties_has_no_pattern() => Assert.Null(TiePattern.Of(Column([1, 2, 3]), Catalog.BuiltIn.Resolve(Given, 1)));

    private static Sample Column(double[] values) => Sample.FromRows([.. values.Select(value => new[] { value })]);

    private static void AssertImposed(string model, double[] data, double[] drawn, double[] expected)
    {
        var replicate = Column(drawn);

        TiePattern.Of(Column(data), Catalog.BuiltIn.Resolve(model, 1))!.Impose(replicate);

        Assert.Equal(expected, replicate.Values.ToArray(), (x, y) => Math.Abs(x - y) < 1e-12);
    }
}
