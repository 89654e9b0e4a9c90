using OtGof.Models.Syntax;
using OtGof.Numerics;

namespace OtGof.Models.Margins;

/// <summary><c>gamma(shape, rate)</c>.</summary>
internal sealed class GammaMargin : Margin
{
    // With a smaller shape draws underflow to 0; with a larger one they are all equal.
    private const double MinGivenShape = 0.05, MaxShape = 1e30;
    private static readonly (double Low, double High) LogShapes = (Math.Log(1e-4), Math.Log(MaxShape));
    private readonly double shape, rate, mean;
    private readonly GammaLaw law;
    private readonly ScoreTable table;

    private GammaMargin(double shape, double rate)
    {
        this.shape = shape;
        this.rate = rate;
        mean = shape / rate;
        law = new GammaLaw(shape);
        table = new ScoreTable(law.LogValueAtScore);
    }

    public static MarginFamily Read(Call call)
    {
        var arguments = new Arguments(call, 1, "shape", "rate");
        double? shape = arguments.Positive("shape", MinGivenShape, MaxShape);
        double? rate = arguments.Positive("rate", 1e-250, 1e250);
        var given = shape is null || rate is null ? null : new GammaMargin(shape.Value, rate.Value);
        return new(arguments, given, values => Fit(values, shape, rate), Support.Positive);
    }

    public override Dictionary<string, object> Describe() => new() { ["family"] = "gamma", ["shape"] = shape, ["rate"] = rate };

    public override double ValueAtScore(double score) => Math.Max(mean * Math.Exp(table.At(score)), double.Epsilon);

    public override double LogDensity(double value) => law.LogDensity(LogScale.Ratio(value, mean)) - Math.Log(value);

    public override Tails TailsAt(double value) => law.TailsAt(LogScale.Ratio(value, mean));

    private static GammaMargin Fit(ReadOnlySpan<double> values, double? givenShape, double? givenRate)
    {
        double mean = Columns.Mean(values);
        double shape = givenShape ?? FitShape(values, mean, givenRate), rate = givenRate ?? (shape / mean);
        return double.IsNormal(rate) ? new(shape, rate) : throw new FitException("Its rate is beyond the range of a double.");
    }

    private static double FitShape(ReadOnlySpan<double> values, double mean, double? rate)
    {
        // ln(mean) − mean(ln x), as a sum of positive terms: the difference itself cancels at large shapes.
        double gap = 0;
        foreach (double value in values)
        {
            gap += LogScale.Expm1MinusX(LogScale.Ratio(value, mean)) / values.Length;
        }

        if (rate is null && !(gap > 0))
        {
            throw Constant();
        }

        double logScaled = rate is null ? 0 : LogScale.Ratio(mean, 1 / rate.Value) - gap;
        double logShape = rate is null
            ? Newton.Root(new FreeRate(gap), Math.Log(0.5 / gap), LogShapes, 1e-8, 5)
            : Newton.Root(new GivenRate(logScaled), Math.Max(logScaled, 0), LogShapes, 1e-8, 5);
        return ShapeWithin(LogShapes, logShape);
    }

    // ln(shape) − ψ(shape) = gap, in logs on both sides, where it is nearly linear.
    private readonly struct FreeRate(double gap) : IIncreasingFunction
    {
        public (double Value, double Slope) At(double x)
        {
            var (value, slope) = Stirling.LogMinusDigamma(Math.Exp(x));
            return (Math.Log(gap / value), -Math.Exp(x) * slope / value);
        }
    }

    // ψ(shape) = mean(ln(rate · x)).
    private readonly struct GivenRate(double meanLog) : IIncreasingFunction
    {
        public (double Value, double Slope) At(double x)
        {
            var (value, slope) = Stirling.LogMinusDigamma(Math.Exp(x));
            return (x - value - meanLog, 1 - (Math.Exp(x) * slope));
        }
    }
}
