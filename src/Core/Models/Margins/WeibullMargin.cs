using OtGof.Models.Syntax;
using OtGof.Numerics;

namespace OtGof.Models.Margins;

/// <summary><c>weibull(shape, scale)</c>, with the cumulative hazard (x / scale)^shape.</summary>
internal sealed class WeibullMargin(double shape, double scale) : HazardMargin
{
    // With a smaller shape draws underflow to 0; with a larger one they are nearly all equal.
    private const double MinGivenShape = 0.05, MaxGivenShape = 1e12, MaxGivenScale = 1e250;
    private static readonly (double Low, double High) LogShapes = (Math.Log(1e-4), Math.Log(1e18));

    public static MarginFamily Read(Call call)
    {
        var arguments = new Arguments(call, 1, "shape", "scale");
        double? shape = arguments.Positive("shape", MinGivenShape, MaxGivenShape);
        double? scale = arguments.Positive("scale", 1 / MaxGivenScale, MaxGivenScale);
        var given = shape is null || scale is null ? null : new WeibullMargin(shape.Value, scale.Value);
        return new(arguments, given, values => Fit(values, shape, scale), Support.Positive);
    }

    public override Dictionary<string, object> Describe() =>
        new() { ["family"] = "weibull", ["shape"] = shape, ["scale"] = scale };

    public override double LogDensity(double value) =>
        LogScale.Ratio(shape, value) + LogHazard(value) - Math.Exp(LogHazard(value));

    protected override double LogHazard(double value) => shape * LogScale.Ratio(value, scale);

    protected override double ValueAtLogHazard(double logHazard) => scale * Math.Exp(logHazard / shape);

    private static WeibullMargin Fit(Span<double> values, double? givenShape, double? givenScale)
    {
        // Relative to the largest value, no power overflows.
        double pivot = givenScale ?? Columns.Extremes(values).Max;
        foreach (ref double value in values)
        {
            value = LogScale.Ratio(value, pivot);
        }

        double shape = givenShape ?? FitShape(values, fitsScale: givenScale is null);
        double scale = givenScale ?? (pivot * Math.Exp(Math.Log(Moments(values, shape).Zeroth) / shape));
        return new(shape, Computable(scale, "scale"));
    }

    private static double FitShape(ReadOnlySpan<double> logs, bool fitsScale)
    {
        var (min, max) = Columns.Extremes(logs);
        double reach = Math.Max(-min, max);
        if (reach == 0)
        {
            throw Constant();
        }

        double logShape = Newton.Root(new ShapeEquation(logs, fitsScale), Math.Log(5 / reach), LogShapes, 1e-7, 1);
        return ShapeWithin(LogShapes, logShape);
    }

    // The means of eᶻ, z eᶻ and z² eᶻ, for z = shape · log.
    private static (double Zeroth, double First, double Second) Moments(ReadOnlySpan<double> logs, double shape)
    {
        double zeroth = 0, first = 0, second = 0;
        foreach (double log in logs)
        {
            double z = shape * log, power = Math.Exp(z);
            zeroth += power;
            first += z * power;
            second += z * z * power;
        }

        return (zeroth / logs.Length, first / logs.Length, second / logs.Length);
    }

    // Minus the mean score for ln shape, with the scale given or at its best for that shape.
    private readonly ref struct ShapeEquation(ReadOnlySpan<double> logs, bool fitsScale) : IIncreasingFunction
    {
        private readonly ReadOnlySpan<double> logs = logs;
        private readonly double meanLog = Columns.Mean(logs);

        public (double Value, double Slope) At(double x)
        {
            double shape = Math.Exp(x);
            var (zeroth, first, second) = Moments(logs, shape);
            if (fitsScale)
            {
                first /= zeroth;
                second = (second / zeroth) - (first * first);
            }

            double excess = first - (shape * meanLog);
            return (excess - 1, excess + second);
        }
    }
}
