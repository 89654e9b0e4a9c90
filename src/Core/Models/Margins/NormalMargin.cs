using OtGof.Models.Syntax;

namespace OtGof.Models.Margins;

/// <summary><c>normal(mean, sd)</c>.</summary>
internal sealed class NormalMargin(double mean, double sd) : Margin
{
    public double Mean => mean;

    public double Sd => sd;

    public static MarginFamily Read(Call call)
    {
        var arguments = new Arguments(call, 1, "mean", "sd");
        var (mean, sd) = (arguments.Number("mean"), arguments.Positive("sd"));
        var given = mean is null || sd is null ? null : new NormalMargin(mean.Value, sd.Value);
        return new(arguments.Canonical, given, values => Fit(values, mean, sd), IsPositive: false);
    }

    public static NormalMargin Fit(ReadOnlySpan<double> values, double? mean, double? sd)
    {
        double centre = mean ?? Columns.Mean(values), spread = sd ?? Columns.Deviation(values, centre, values.Length);
        return spread > 0 ? new(centre, spread) : throw Constant();
    }

    public override Dictionary<string, object> Describe() => new() { ["family"] = "normal", ["mean"] = mean, ["sd"] = sd };

    public override double Quantile(double score) => mean + (sd * score);

    public override double Score(double value) => (value - mean) / sd;
}
