using OtGof.Models.Syntax;
using OtGof.Numerics;

namespace OtGof.Models.Margins;

/// <summary><c>normal(mean, sd)</c>.</summary>
internal sealed class NormalMargin(double mean, double sd) : Margin
{
    public double Mean => mean;

    public double Sd => sd;

    public static MarginFamily Read(Call call)
    {
        var arguments = new Arguments(call, 1, "mean", "sd");
        double? mean = arguments.Number("mean");
        double? sd = arguments.Positive("sd");
        var given = mean is null || sd is null ? null : new NormalMargin(mean.Value, sd.Value);
        return new(arguments, given, values => Fit(values, mean, sd), Support.Real);
    }

    public static NormalMargin Fit(ReadOnlySpan<double> values, double? mean, double? sd)
    {
        double centre = mean ?? Columns.Mean(values), spread = sd ?? Columns.Deviation(values, centre, values.Length);
        return spread > 0 ? new(centre, spread) : throw Constant();
    }

    public override Dictionary<string, object> Describe() => new() { ["family"] = "normal", ["mean"] = mean, ["sd"] = sd };

    public override double ValueAtScore(double score) => mean + (sd * score);

    public override double Score(double value) => (value - mean) / sd;

    public override Tails TailsAt(double value) => NormalLaw.TailsAt(Score(value));

    public override double LogDensity(double value) => NormalLaw.LogDensity(Score(value)) - Math.Log(sd);
}
