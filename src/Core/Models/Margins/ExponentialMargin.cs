using OtGof.Models.Syntax;

namespace OtGof.Models.Margins;

/// <summary><c>exponential(rate)</c>.</summary>
internal sealed class ExponentialMargin(double rate) : HazardMargin
{
    private const double MaxGivenRate = 1e250;

    public static MarginFamily Read(Call call)
    {
        var arguments = new Arguments(call, 1, "rate");
        double? rate = arguments.Positive("rate", 1 / MaxGivenRate, MaxGivenRate);
        return new(arguments, rate is null ? null : new ExponentialMargin(rate.Value), Fit, Support.Positive);
    }

    public override Dictionary<string, object> Describe() => new() { ["family"] = "exponential", ["rate"] = rate };

    public override double LogDensity(double value) => Math.Log(rate) - (rate * value);

    protected override double LogHazard(double value) => Math.Log(rate * value);

    protected override double ValueAtLogHazard(double logHazard) => Math.Exp(logHazard) / rate;

    private static ExponentialMargin Fit(Span<double> values)
    {
        double rate = 1 / Columns.Mean(values);
        return new(Computable(rate, "rate"));
    }
}
