using OtGof.Models.Elliptical;
using OtGof.Models.Syntax;
using OtGof.Numerics;

namespace OtGof.Models.Margins;

/// <summary><c>t(df, location, scale)</c>: location + scale · T. It shares its fit and its bounds with the multivariate t.</summary>
internal sealed class StudentMargin(double df, double location, double scale) : Margin
{
    private const double MaxGivenScale = 1e250;
    private readonly double unit = scale * Math.Sqrt(df);
    private readonly StudentLaw law = new(df);

    public static MarginFamily Read(Call call)
    {
        var arguments = new Arguments(call, 1, "df", "location", "scale");
        double? df = StudentFamily.ReadDf(arguments);
        double? location = arguments.Number("location");
        double? scale = arguments.Positive("scale", 1 / MaxGivenScale, MaxGivenScale);
        var given = arguments.LeftOut > 0 ? null : new StudentMargin(df!.Value, location!.Value, scale!.Value);
        return new(arguments, given, values => Fit(values, df, location, scale), Support.Real);
    }

    public override Dictionary<string, object> Describe() =>
        new() { ["family"] = "t", ["df"] = df, ["location"] = location, ["scale"] = scale };

    public override double ValueAtScore(double score) =>
        Support.Real.Clamp(location + (unit * Math.Sinh(law.AngleAtScore(score))));

    public override Tails TailsAt(double value) => law.TailsAt(Angle(value));

    public override double LogDensity(double value) =>
        StudentLaw.LogPeakDensity(df, 1) - Math.Log(scale) - ((df + 1) * StudentLaw.LogCosh(Angle(value)));

    private static StudentMargin Fit(ReadOnlySpan<double> values, double? df, double? location, double? scale)
    {
        var (min, max) = Columns.Extremes(values);
        if (min == max)
        {
            throw Constant();
        }

        var column = new Sample(values.Length, 1);
        values.CopyTo(column.Values);
        var scatter = scale is null ? null : Scatter.Of(SquareMatrix.Identity(1), [scale.Value]);
        var fit = StudentLikelihood.Maximize(column, df, location is null ? null : [location.Value], scatter);
        return new(fit.Df, fit.Location[0], fit.Scale.Scales[0])
        {
            BoundReached = df is null ? StudentFamily.BoundReached(fit.Df) : null,
        };
    }

    private double Angle(double value) => Math.Asinh((value - location) / unit);
}
