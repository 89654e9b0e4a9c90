using OtGof.Models.Syntax;
using OtGof.Numerics;

namespace OtGof.Models.Margins;

/// <summary><c>uniform(min, max)</c>.</summary>
internal sealed class UniformMargin(double min, double max, bool isFitted = false) : Margin
{
    // The fit puts the extremes at 1/(n + 1) from the ends, which can be Halton points as well. Moving the quantiles
    // outward by a hair settles that tie alike in every unit, where the last bit would otherwise decide it.
    private readonly double width = (max - min) * (isFitted ? 1 - 1e-10 : 1);

    public static MarginFamily Read(Call call)
    {
        var arguments = new Arguments(call, 1, "min", "max");
        double? min = arguments.Number("min"), max = arguments.Number("max");
        if (min >= max)
        {
            throw arguments.Error("'min' must be less than 'max'.");
        }

        var given = min is null || max is null ? null : new UniformMargin(min.Value, max.Value);
        var support = new Support(min ?? double.NegativeInfinity, max ?? double.PositiveInfinity);
        return new(arguments, given, values => Fit(values, min, max), support);
    }

    /// <summary>The extremes, each moved outward by the mean gap between neighbours, which makes them unbiased.</summary>
    public static (double Min, double Max) WidenedRange(ReadOnlySpan<double> values)
    {
        var (min, max) = Columns.Extremes(values);
        double gap = (max - min) / (values.Length - 1);
        return (min - gap, max + gap);
    }

    public override Dictionary<string, object> Describe() =>
        new() { ["family"] = "uniform", ["min"] = min, ["max"] = max };

    public override double ValueAtScore(double score) => new Support(min, max).Clamp(
        score < 0 ? min + (width * NormalLaw.Cdf(score)) : max - (width * NormalLaw.UpperTail(score)));

    public override Tails TailsAt(double value) =>
        new(LogScale.Ratio(value - min, max - min), LogScale.Ratio(max - value, max - min));

    public override double Score(double value) => value - min < max - value
        ? NormalLaw.Quantile((value - min) / (max - min))
        : -NormalLaw.Quantile((max - value) / (max - min));

    public override double LogDensity(double value) => -Math.Log(max - min);

    private static UniformMargin Fit(ReadOnlySpan<double> values, double? min, double? max)
    {
        var range = WidenedRange(values);
        if (range.Min == range.Max)
        {
            throw Constant();
        }

        return new(min ?? range.Min, max ?? range.Max, isFitted: true);
    }
}
