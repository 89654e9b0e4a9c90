using OtGof.Inference;
using OtGof.Inference.Plugins;
using OtGof.Models;
using OtGof.Randomness;

namespace OtGof.Tests.Models;

public class FaultyPluginTests
{
    private static readonly TestOptions Quick = new() { M = 30, Bootstrap = 40, Threads = 2 };
    private static readonly Sample Data = Fixture.Draw("uniform(min=0, max=1)", 10, 1);

    [Theory]
    [InlineData("throws in Draw", "'faulty' failed in Draw: InvalidOperationException: broken")]
    [InlineData("skips a row", "gave NaN, or left a value unset, in Draw")]
    [InlineData("throws in Fit", "failed in Fit: InvalidOperationException: broken")]
    [InlineData("fits null", "returned null")]
    [InlineData("fits NaN", "has NaN in its parameter 'width'")]
    [InlineData("has two columns", "has the dimension 2, not 1")]
    [InlineData("claims quantiles", "claims HasQuantiles")]
    [InlineData("has a bad name", "uses the name 'two words'")]
    public void A_fault_is_reported_with_its_place(string fault, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Run(fault)).Message);

    [Fact]
    public void A_fit_that_throws_in_some_replicates_is_counted()
    {
        var result = Run("throws in some fits");
        Assert.InRange(result.FailedFits, 1, 20);
        Assert.Equal((40, ReferenceKind.Random), (result.FailedFits + result.NullReplicates, result.Options.Reference));
    }

    [Theory]
    [InlineData(double.NaN, 1, "gave NaN as RadialQuantile")]
    [InlineData(1, double.NaN, "in Estimate")]
    [InlineData(1, -1, "Column 1")]
    public void An_elliptical_fault_is_reported(double radius, double scale, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => GoodnessOfFit.Test(Data, new Shell(radius, scale), Quick)).Message);

    [Theory]
    [InlineData(double.NaN, 0.5, "gave the statistic NaN")]
    [InlineData(1, double.NaN, "gave the p-value NaN")]
    [InlineData(1, 1.5, "gave the p-value 1.5")]
    [InlineData(1, null, "gave no p-value")]
    public void A_rival_fault_is_reported(double statistic, double? pValue, string message) => Assert.Contains(
        message, Assert.Throws<InputException>(() => new GuardedRival(new Fixed(statistic, pValue), "x").Compute(Data)).Message);

    private static TestResult Run(string fault) => GoodnessOfFit.Test(Data, family: new Faulty(fault), Quick);

    private sealed class Faulty(string fault) : IFittableFamily, IModel
    {
        public string Name => fault == "has a bad name" ? "two words" : "faulty";

        public bool HasQuantiles => fault == "claims quantiles";

        public int Dimension => fault == "has two columns" ? 2 : 1;

        public IReadOnlyList<(string Name, ParameterKind Kind)> Parameters => [("width", ParameterKind.Number)];

        IReadOnlyDictionary<string, object> IModel.Parameters =>
            new Dictionary<string, object> { ["width"] = fault == "fits NaN" ? double.NaN : 1 };

        public IModel Create(int dimension, IReadOnlyDictionary<string, object> parameters) => this;

        public IModel Fit(Sample data, IReadOnlyDictionary<string, object> given) =>
            fault == "throws in Fit" || (fault == "throws in some fits" && data[0, 0] < 0.2) ? throw new InvalidOperationException("broken")
            : fault == "fits null" ? null!
            : this;

        public void Draw(RandomStream random, Sample into)
        {
            for (int i = fault == "skips a row" ? 1 : 0; i < into.Rows; i++)
            {
                into[i, 0] = fault == "throws in Draw" ? throw new InvalidOperationException("broken") : random.NextUniform();
            }
        }
    }

    private sealed class Shell(double radius, double scale) : IEllipticalFamily
    {
        public string Name => "shell";

        public double RadialQuantile(double probability, int dimension) => radius;

        public (double[] Location, double[][] Scale) Estimate(Sample data) => ([0], [[scale]]);
    }

    private sealed class Fixed(double statistic, double? pValue) : IRivalTest
    {
        public string Name => "fixed";

        public (double Statistic, double? PValue) Compute(Sample data) => (statistic, pValue);
    }
}
