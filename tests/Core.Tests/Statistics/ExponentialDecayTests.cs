using OtGof.Statistics;

namespace OtGof.Tests.Statistics;

public sealed class ExponentialDecayTests
{
    [Theory]
    [InlineData(1e-6)]
    [InlineData(6.25)]
    [InlineData(175)]
    [InlineData(1e12)]
    public void It_agrees_with_the_runtime_up_to_the_rounding_of_the_exponent(double rate)
    {
        double[] x = [.. Enumerable.Range(0, 10_003).Select(i => i / 2500.0)];
        var values = new double[x.Length];
        ExponentialDecay.Evaluate(x, rate, values);

        Assert.Equal(1, values[0]);
        foreach (var (distance, value) in x.Zip(values))
        {
            double expected = Math.Exp(-rate * distance);
            Assert.Equal(expected, value, tolerance: ((7e-16 + (1.2e-16 * rate * distance)) * expected) + 1e-307);
        }
    }
}
