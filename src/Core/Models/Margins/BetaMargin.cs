using OtGof.Models.Syntax;
using OtGof.Numerics;

namespace OtGof.Models.Margins;

/// <summary><c>beta(shape1, shape2)</c>, between 0 and 1.</summary>
internal sealed class BetaMargin(double shape1, double shape2) : Margin
{
    // With a smaller shape most draws round to an end; with a larger one the tails take too long to sum.
    private const double MinGivenShape = 0.05, MaxGivenShape = 1e6, MaxFittedShape = 1e8;
    private const double Tolerance = 1e-6;
    private const int MaxSteps = 200;
    private static readonly Support UnitInterval = new(0, 1);
    private readonly BetaLaw law = new(shape1, shape2);

    public static MarginFamily Read(Call call)
    {
        var arguments = new Arguments(call, 1, "shape1", "shape2");
        double? shape1 = arguments.Positive("shape1", MinGivenShape, MaxGivenShape);
        double? shape2 = arguments.Positive("shape2", MinGivenShape, MaxGivenShape);
        var given = shape1 is null || shape2 is null ? null : new BetaMargin(shape1.Value, shape2.Value);
        return new(arguments, given, values => Fit(values, shape1, shape2), UnitInterval);
    }

    public override Dictionary<string, object> Describe() =>
        new() { ["family"] = "beta", ["shape1"] = shape1, ["shape2"] = shape2 };

    public override double ValueAtScore(double score) => UnitInterval.Clamp(law.ValueAtScore(score));

    public override Tails TailsAt(double value) => law.TailsAt(value);

    public override double LogDensity(double value) => law.LogDensity(value);

    // Newton's method on the concave likelihood. A given shape has no score and takes no step.
    private static BetaMargin Fit(ReadOnlySpan<double> values, double? shape1, double? shape2)
    {
        double meanLog1 = 0, meanLog2 = 0;
        foreach (double value in values)
        {
            meanLog1 += Math.Log(value) / values.Length;
            meanLog2 += LogScale.Log1p(-value) / values.Length;
        }

        double a = shape1 ?? 1, b = shape2 ?? 1;
        for (int step = 0; step < MaxSteps && Math.Max(a, b) < MaxFittedShape; step++)
        {
            var first = Score(a, b, meanLog1);
            var second = Score(b, a, meanLog2);
            double cross = shape1 is null && shape2 is null ? Trigamma(a + b) : 0;
            double determinant = (first.Information * second.Information) - (cross * cross);
            double moveA = shape1 is null ? ((second.Information * first.Value) + (cross * second.Value)) / determinant : 0;
            double moveB = shape2 is null ? ((first.Information * second.Value) + (cross * first.Value)) / determinant : 0;

            // No step more than halves a shape, so both stay positive.
            double length = 1 / Math.Max(1, -2 * Math.Min(moveA / a, moveB / b));
            a += length * moveA;
            b += length * moveB;
            if (Math.Abs(moveA / a) + Math.Abs(moveB / b) < Tolerance)
            {
                return new(a, b);
            }
        }

        throw TooExtreme("shape");
    }

    // For the shape whose power has the mean log: that mean − ψ(own) + ψ(own + other), and minus its slope.
    private static (double Value, double Information) Score(double own, double other, double meanLog)
    {
        double remainders = Stirling.LogMinusDigamma(own).Value - Stirling.LogMinusDigamma(own + other).Value;
        return (meanLog + LogScale.Log1p(other / own) + remainders, Trigamma(own) - Trigamma(own + other));
    }

    private static double Trigamma(double x) => (1 / x) - Stirling.LogMinusDigamma(x).Slope;
}
