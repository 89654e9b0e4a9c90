using MathNet.Numerics.Distributions;
using OtGof.Inference;
using OtGof.Randomness;
using OtGof.Studies;

namespace OtGof.Tests.Inference;

/// <summary>Every calibration serves every test that it is valid for, alone and in a study.</summary>
public class AnyTestTests
{
    private const string Standard = "normal(mean=0, cov=1)";
    private static readonly Catalog WithToy = new(new SquaredMean());

    // Under a normal with variance 1 the statistic is χ²₁. If the mean is fitted, it is noncentral about the observed value.
    [Theory]
    [InlineData(Standard, Calibration.Exact)]
    [InlineData(Standard, Calibration.Bootstrap)]
    [InlineData("normal(cov=1)", Calibration.Bootstrap)]
    public void A_new_statistic_gets_its_p_value_on_one_data_set(string model, Calibration calibration)
    {
        var data = Sample.FromRows([[0.5], [1.5], [-0.25], [1.25]]);
        var options = new TestOptions { Calibration = calibration, Bootstrap = 9999 };
        var result = Battery.Of(["squared-mean"], [model], WithToy).Run(data, options, default).Single().Result!;

        double centre = model == Standard ? 0 : 1.5;
        double expected = Normal.CDF(centre, 1, -1.5) + 1 - Normal.CDF(centre, 1, 1.5);
        Assert.Equal(2.25, result.Statistic, 12);
        Assert.Equal(expected, result.PValue, 4 * Math.Sqrt(expected * (1 - expected) / 9999));
    }

    [Theory]
    [InlineData("exact")]
    [InlineData("fixed")]
    [InlineData("warp-speed")]
    [InlineData("bootstrap")]
    public void A_new_statistic_has_the_power_of_the_z_test_in_a_study(string calibration)
    {
        var rows = Study(Standard, $"test = \"squared-mean\"\ncalibration = \"{calibration}\"", WithToy, "normal(mean=0.5, cov=1)");

        // The bootstrap's 199 draws cost less than a point of power.
        double shift = 0.5 * Math.Sqrt(20), power = Normal.CDF(shift, 1, -1.96) + 1 - Normal.CDF(shift, 1, 1.96);
        Assert.Equal(0.05, rows[0].Rate!.Value, 4 * rows[0].Se!.Value);
        Assert.Equal(power, rows[1].Rate!.Value, 4 * rows[1].Se!.Value);
        Assert.Equal(calibration, rows[0].Cell.Calibration);
    }

    [Theory]
    [InlineData("mardia-kurtosis", "exact")]
    [InlineData("mardia-kurtosis", "fixed")]
    [InlineData("mardia-kurtosis", "warp-speed")]
    [InlineData("mardia-kurtosis", "bootstrap")]
    [InlineData("royston", "warp-speed")]
    [InlineData("energy-normality", "warp-speed")]
    public void A_calibration_holds_a_classical_test_to_its_level(string test, string calibration)
    {
        var row = Study("t(df=3)", $"test = \"{test}\"\ncalibration = \"{calibration}\"")[0];

        Assert.True(row.Cell.IsLevel);
        Assert.Equal(0.05, row.Rate!.Value, 4 * row.Se!.Value);
    }

    [Fact]
    public void Beside_the_transport_test_a_classical_test_keeps_its_own_p_value()
    {
        var row = Study("normal", "test = [\"mardia-kurtosis\", \"ot\"]\ncalibration = \"exact\"\nm = 5")[0];

        Assert.Null(row.Cell.Calibration);
        Assert.InRange(row.Rate!.Value, 0, 0.05 - (4 * Math.Sqrt(0.05 * 0.95 / 2000)));
    }

    [Theory]
    [InlineData("test = \"royston\"\ncalibration = \"exact\"", "the null law of royston depends on the parameters")]
    [InlineData("test = \"squared-mean\"\ncalibration = \"exact\"", "'warp-speed' or 'bootstrap'")]
    [InlineData("test = \"squared-mean\"\ncalibration = \"asymptotic\"", "is not known for the test squared-mean")]
    [InlineData("test = \"squared-mean\"\na = 2", "applies to the test 'ot' only")]
    public void A_calibration_or_setting_that_does_not_suit_the_test_is_refused_at_its_line(string tests, string reason)
    {
        var error = Assert.Throws<InputException>(() => Study("normal", tests, WithToy));

        Assert.Contains(reason, error.Message);
        Assert.Equal(12, error.Line);
    }

    [Fact]
    public void A_program_runs_a_test_by_its_name_and_may_calibrate_it()
    {
        var data = new Sample(20, 2);
        Catalog.BuiltIn.Resolve(Standard, 2).Given!.Draw(RandomStream.FromSeed(3), data);
        var own = GoodnessOfFit.Test(data, options: new() { Test = "Mardia-Skewness" });
        var exact = GoodnessOfFit.Test(data, options: new() { Test = "mardia-skewness", Calibration = Calibration.Exact });

        Assert.Equal(("mardia-skewness", "normal", 0), (own.Test, own.Model, own.NullReplicates));
        Assert.Equal(-Math.Log(own.PValue), exact.Statistic, 12);
        Assert.Equal(999, exact.NullReplicates);
        Assert.Contains("not of t", Assert.Throws<InputException>(() => GoodnessOfFit.Test(data, "t", new() { Test = "royston" })).Message);
    }

    private static IReadOnlyList<CellResult> Study(string model, string tests, Catalog? catalog = null, string? alternative = null) =>
        MonteCarlo.Run(
            $"""
            p = 2
            n = 20
            replicates = 2000
            bootstrap = {(catalog is null ? 19 : 199)}
            null = "{model}"
            calibrate_under = "{Standard}"
            [data]
            level = "{Standard}"
            {(alternative is null ? "" : $"power = \"{alternative}\"")}
            [[tests]]
            {tests}
            """,
            catalog).Rows;

    /// <summary>n times the squared mean of the first column.</summary>
    private sealed class SquaredMean : HypothesisTest
    {
        public override string Name => "squared-mean";

        public override Func<Statistic> Prepare(TestSetup setup, CancellationToken cancellation) => () => (data, _, _, into, _) =>
            into[0] = data.Rows * Math.Pow(Enumerable.Range(0, data.Rows).Average(row => data[row, 0]), 2);
    }
}
