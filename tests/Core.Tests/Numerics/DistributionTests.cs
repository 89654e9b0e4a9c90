using System.Text.Json;
using OtGof.Models.Elliptical;
using OtGof.Numerics;
using OtGof.Tests.Models;

namespace OtGof.Tests.Numerics;

public class DistributionTests
{
    private static readonly double[] Scores = [.. Enumerable.Range(-90, 181).Select(step => step / 10.01)];

    [Fact]
    public void Normal_tails_and_quantiles_match_mpmath() => Assert.All(Fixture.Entries("normal_tails"), entry =>
    {
        AssertTails(entry, NormalLaw.TailsAt(entry.Number("z")), 1e-12);
        ReferenceValues.AssertClose(entry.Number("z"), NormalLaw.Quantile(TailsIn(entry)), 1e-12);
    });

    [Fact]
    public void Gamma_tails_match_mpmath() => Assert.All(Fixture.Entries("gamma_tails"), entry =>
        AssertTails(entry, new GammaLaw(entry.Number("shape")).TailsAt(entry.Number("t")), 1e-11));

    [Fact]
    public void Fisher_tails_match_mpmath() => Assert.All(Fixture.Entries("fisher_tails"), entry =>
        AssertTails(entry, new FisherLaw(entry.Number("d1"), entry.Number("d2")).TailsAt(entry.Number("t")), 1e-10));

    [Fact]
    public void Chi_square_with_two_degrees_is_exponential() => Assert.All([0, 1e-9, 3, 5000, double.PositiveInfinity], x =>
        Assert.Equal(-x / 2, GammaLaw.ChiSquareTails(2, x).LogUpper, Math.Min(x, 1e4) * 1e-13));

    [Fact]
    public void Gamma_quantiles_match_the_reference_values() => Assert.All(ReferenceValues.Entries("gamma_quantiles_rate_1"), entry =>
    {
        double shape = entry.Number("shape"), score = NormalLaw.Quantile(entry.Number("probability"));
        ReferenceValues.AssertClose(entry.Number("quantile"), shape * Math.Exp(new GammaLaw(shape).LogValueAtScore(score)), 1e-11);
    });

    [Fact]
    public void Student_quantiles_match_the_reference_values() => Assert.All(ReferenceValues.Entries("student_t_quantiles"), entry =>
    {
        double within = (2 * entry.Number("probability")) - 1;
        double radius = new StudentRadius(1, entry.Number("df")).Quantile(within, NormalLaw.Quantile(within));
        ReferenceValues.AssertClose(entry.Number("quantile"), radius, 1e-10);
    });

    [Fact]
    public void Gamma_quantiles_invert_the_tails_and_their_table_agrees() =>
        Assert.All([1e-3, 0.05, 0.3, 1, 2.5, 100, 9999, 15_000, 1e16, 1e29], shape =>
        {
            var law = new GammaLaw(shape);
            AssertInverse(law.LogValueAtScore, law.TailsAt);
        });

    [Fact]
    public void Fisher_quantiles_invert_the_tails_and_their_table_agrees() =>
        Assert.All([1, 2, 5, 200], p => Assert.All([0.1, 1, 3.7, 200, 1e6], df =>
        {
            var law = new FisherLaw(p, df);
            AssertInverse(law.LogValueAtScore, law.TailsAt);
        }));

    [Fact]
    public void A_table_leaves_a_function_with_a_kink_alone() =>
        Assert.Equal(0.05, new ScoreTable(score => Math.Abs(score - 0.3)).At(0.25), 1e-15);

    [Fact]
    public void The_root_keeps_a_column_that_is_1e11_times_smaller()
    {
        double[] scales = [1, 1e-11, 1e5];
        var matrix = SquareMatrix.Of(3, (i, j) => scales[i] * scales[j] * (i == j ? 1 : 0.9));
        var root = SymmetricMatrix.Root(matrix);
        double[] Flat(double[,] square) => [.. square.Cast<double>()];
        Fixture.AssertClose(Flat(matrix), Flat(SquareMatrix.Sandwich(root, [1, 1, 1])), 1e-12);
        Assert.Equal(root[0, 1], root[1, 0]);
    }

    [Fact]
    public void Newton_does_not_give_up_silently() =>
        Assert.Throws<ArithmeticException>(() => Newton.Root(default(NoRoot), 0, (double.MinValue, double.MaxValue), 1e-8, 1));

    private static Tails TailsIn(JsonElement entry) => new(entry.Number("logLower"), entry.Number("logUpper"));

    private static void AssertTails(JsonElement entry, Tails actual, double tolerance) =>
        Fixture.AssertClose([entry.Number("logLower"), entry.Number("logUpper")], [actual.LogLower, actual.LogUpper], tolerance, 1e-25);

    private static void AssertInverse(Func<double, double> quantile, Func<double, Tails> tails)
    {
        var table = new ScoreTable(quantile);
        Fixture.AssertClose(Scores, [.. Scores.Select(score => NormalLaw.Quantile(tails(quantile(score))))], 0, 1e-9);
        Fixture.AssertClose(Scores, [.. Scores.Select(score => NormalLaw.Quantile(tails(table.At(score))))], 0, 1e-9);
    }

    private readonly struct NoRoot : IIncreasingFunction
    {
        public (double Value, double Slope) At(double x) => (Math.Exp(x), Math.Exp(x));
    }
}
