using OtGof.Models.Syntax;
using OtGof.Numerics;

namespace OtGof.Models.Margins;

/// <summary><c>lognormal(meanlog, sdlog)</c>. Logs are taken of ratios to the median, so a large offset costs no digits.</summary>
internal sealed class LognormalMargin(double median, double meanlog, double sdlog) : Margin
{
    // Together these keep every draw within a double's range.
    private const double MaxMeanlog = 450, MaxSdlog = 25;

    public static MarginFamily Read(Call call)
    {
        var arguments = new Arguments(call, 1, "meanlog", "sdlog");
        double? meanlog = arguments.Number("meanlog", -MaxMeanlog, MaxMeanlog);
        double? sdlog = arguments.Positive("sdlog", max: MaxSdlog);
        var given = meanlog is null || sdlog is null ? null
            : new LognormalMargin(Math.Exp(meanlog.Value), meanlog.Value, sdlog.Value);
        return new(arguments, given, values => Fit(values, meanlog, sdlog), Support.Positive);
    }

    public override Dictionary<string, object> Describe() =>
        new() { ["family"] = "lognormal", ["meanlog"] = meanlog, ["sdlog"] = sdlog };

    public override double ValueAtScore(double score) => median * Math.Exp(sdlog * score);

    public override double Score(double value) => LogScale.Ratio(value, median) / sdlog;

    public override Tails TailsAt(double value) => NormalLaw.TailsAt(Score(value));

    public override double LogDensity(double value) => NormalLaw.LogDensity(Score(value)) - Math.Log(sdlog) - Math.Log(value);

    private static LognormalMargin Fit(Span<double> values, double? meanlog, double? sdlog)
    {
        double pivot = meanlog is null ? Columns.Mean(values) : Math.Exp(meanlog.Value);
        foreach (ref double value in values)
        {
            value = LogScale.Ratio(value, pivot);
        }

        var logs = NormalMargin.Fit(values, meanlog is null ? null : 0, sdlog);
        return new(pivot * Math.Exp(logs.Mean), meanlog ?? (Math.Log(pivot) + logs.Mean), logs.Sd);
    }
}
