using OtGof.Models.Syntax;
using OtGof.Numerics;

namespace OtGof.Models.Margins;

/// <summary><c>pareto(shape, scale)</c> in Lomax's form, with the upper tail (1 + x / scale)^−shape.</summary>
internal sealed class ParetoMargin(double shape, double scale) : HazardMargin
{
    // On data with light tails, shape and scale would grow together for ever, towards the exponential law.
    private const double MaxFittedShape = 1000;

    // With a smaller shape draws overflow.
    private const double MinGivenShape = 0.05, MaxGivenShape = 1e12, MaxGivenScale = 1e250;

    public static MarginFamily Read(Call call)
    {
        var arguments = new Arguments(call, 1, "shape", "scale");
        double? shape = arguments.Positive("shape", MinGivenShape, MaxGivenShape);
        double? scale = arguments.Positive("scale", 1 / MaxGivenScale, MaxGivenScale);
        var given = shape is null || scale is null ? null : new ParetoMargin(shape.Value, scale.Value);
        return new(arguments, given, values => Fit(values, shape, scale), Support.Positive);
    }

    public override Dictionary<string, object> Describe() =>
        new() { ["family"] = "pareto", ["shape"] = shape, ["scale"] = scale };

    public override double LogDensity(double value) => LogScale.Ratio(shape, scale) - ((shape + 1) * LogGrowth(value));

    protected override double LogHazard(double value) => Math.Log(shape * LogGrowth(value));

    protected override double ValueAtLogHazard(double logHazard) => scale * LogScale.Expm1(Math.Exp(logHazard) / shape);

    private static ParetoMargin Fit(Span<double> values, double? givenShape, double? givenScale)
    {
        double pivot = givenScale ?? Columns.Extremes(values).Max;
        foreach (ref double value in values)
        {
            value = LogScale.Ratio(value, pivot);
        }

        double logScale = givenScale is not null ? 0
            : Newton.Root(new ScaleEquation(values, givenShape), Columns.Mean(values), (-1500, 100), 1e-8, 2);
        double scale = Computable(pivot * Math.Exp(logScale), "scale");
        double best = givenShape ?? Computable(1 / Means(values, logScale).Growth, "shape");
        if (givenShape is not null || givenScale is not null || best <= MaxFittedShape)
        {
            return new(best, scale);
        }

        return new(MaxFittedShape, scale)
        {
            BoundReached = $"The estimate of shape is held at its upper bound, {MaxFittedShape}: "
                + "the tail is no heavier than an exponential one.",
        };
    }

    // The means of ln(1 + x/scale), of its slope in ln x, and of that slope's own.
    private static (double Growth, double Slope, double Curvature) Means(ReadOnlySpan<double> logs, double logScale)
    {
        double growth = 0, slope = 0, curvature = 0;
        foreach (double log in logs)
        {
            double small = Math.Exp(-Math.Abs(log - logScale)), share = (log > logScale ? 1 : small) / (1 + small);
            growth += Math.Max(log - logScale, 0) + LogScale.Log1p(small);
            slope += share;
            curvature += share * (1 - share);
        }

        return (growth / logs.Length, slope / logs.Length, curvature / logs.Length);
    }

    private double LogGrowth(double value) => LogScale.Log1pExp(LogScale.Ratio(value, scale));

    // Minus the mean score for ln scale, with the shape given or at its best for that scale.
    private readonly ref struct ScaleEquation(ReadOnlySpan<double> logs, double? givenShape) : IIncreasingFunction
    {
        private readonly ReadOnlySpan<double> logs = logs;

        public (double Value, double Slope) At(double x)
        {
            var (growth, slope, curvature) = Means(logs, x);
            double shape = givenShape ?? Math.Min(1 / growth, MaxFittedShape);
            double shapeSlope = givenShape is null && shape < MaxFittedShape ? slope * shape * shape : 0;
            return (1 - ((shape + 1) * slope), ((shape + 1) * curvature) - (shapeSlope * slope));
        }
    }
}
