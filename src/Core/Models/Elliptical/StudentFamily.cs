using OtGof.Models.Syntax;

namespace OtGof.Models.Elliptical;

/// <summary><c>t(df, location, scale)</c>, the multivariate Student distribution; <c>scale</c> is its scatter matrix.</summary>
internal sealed class StudentFamily : NullModel
{
    // Below, draws overflow; above, the law cannot be told from the normal.
    private const double LeastGivenDf = 0.1, MaxGivenDf = 1e6;

    // Measured by studies/level/t-small-samples.toml: the level is too low at 20 rows and holds at 50.
    private const int RowsForTheLevel = 50;
    private readonly double? df;
    private readonly double[]? location;
    private readonly Scatter? scale;
    private readonly StudentRadius? radius;

    private StudentFamily(Arguments arguments)
        : base(arguments)
    {
        df = arguments.Positive("df", LeastGivenDf, MaxGivenDf);
        location = arguments.Vector("location");
        scale = arguments.Covariance("scale") is { } matrix ? Scatter.Of(matrix) : null;
        radius = df is null ? null : new StudentRadius(Dimension, df.Value);
        Given = radius is null || location is null || scale is null ? null : new EllipticalModel(location, scale, radius);
    }

    // With fewer rows the likelihood grows without bound as the scatter shrinks onto one of them (Kent and Tyler, 1991).
    protected override int RowsToFit =>
        scale is not null ? 2 : Math.Max(Dimension + 1, (int)(Dimension / (df ?? StudentLikelihood.LeastDf)) + 2);

    public static NullModel Read(Call call, int dimension) => new StudentFamily(new Arguments(call, dimension, "df", "location", "scale"));

    public override bool Contains(NullModel source) => base.Contains(source)
        && (df is not null || source is StudentFamily { df: >= StudentLikelihood.LeastDf and <= StudentLikelihood.MaxDf });

    public override IEnumerable<string> WarningsAbout(Sample data) => df is null && data.Rows < RowsForTheLevel
        ? [$"With fewer than {RowsForTheLevel} rows the estimate of df is poor, and the test may reject too seldom. Give df if you can."]
        : [];

    protected override IModel Estimate(Sample data)
    {
        var fit = StudentLikelihood.Maximize(data, df, location, scale);
        return new EllipticalModel(fit.Location, fit.Scale, radius ?? new StudentRadius(Dimension, fit.Df));
    }
}
