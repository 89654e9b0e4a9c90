using OtGof.Models.Syntax;

namespace OtGof.Models.Elliptical;

/// <summary><c>t(df, location, scale)</c>, the multivariate Student distribution; <c>scale</c> is its scatter matrix.</summary>
internal sealed class StudentFamily : NullModel
{
    /// <summary>The bounds of an estimated df.</summary>
    public const double MinDf = 1, MaxDf = 200;

    // Below, draws overflow; above, the law cannot be told from the normal.
    private const double MinGivenDf = 0.1, MaxGivenDf = 1e6;
    private readonly double? df;
    private readonly double[]? location;
    private readonly Scatter? scale;
    private readonly StudentRadius? radius;

    private StudentFamily(Arguments arguments)
        : base(arguments)
    {
        df = ReadDf(arguments);
        location = arguments.Vector("location");
        scale = arguments.Covariance("scale") is { } matrix ? Scatter.Of(matrix) : null;
        radius = df is null ? null : new StudentRadius(Dimension, df.Value);
        Given = radius is null || location is null || scale is null ? null : new EllipticalModel(location, scale, radius);
    }

    // With fewer rows the likelihood grows without bound as the scatter shrinks onto one of them (Kent and Tyler, 1991).
    protected override int RowsToFit =>
        scale is not null ? 2 : Math.Max(Dimension + 1, (int)(Dimension / (df ?? MinDf)) + 2);

    protected override LowLevel? LowLevel => df is null ? new("df", OtRows: 50, OmnibusRows: 300) : null;

    protected override int? FreeParameters =>
        (df is null ? 1 : 0) + (location is null ? Dimension : 0) + (scale is null ? Scatter.Entries(Dimension) : 0);

    protected override IEnumerable<Call> Synonyms
    {
        get
        {
            (string, Term) degrees = ("df", new Number(df!.Value));
            Call Margin(double centre, int j) =>
                new("t", degrees, ("location", new Number(centre)), ("scale", new Number(scale.Scales[j])));
            var correlation = SharedMembers.CorrelationTerm(scale!.Correlation);
            return [SharedMembers.Copula("t", [.. location!.Select(Margin)], ("corr", correlation), degrees)];
        }
    }

    public static double? ReadDf(Arguments arguments) => arguments.Positive("df", MinGivenDf, MaxGivenDf);

    /// <summary>The warning for an estimated df. The upper bound needs none: it stands for the normal law.</summary>
    public static string? BoundReached(double estimate) => estimate > MinDf ? null
        : $"The estimate of df is held at its lower bound, {MinDf}: the tails are heavier than the fit can follow. "
            + $"A df down to {MinGivenDf} can be given.";

    public static NullModel Read(Call call, int dimension) =>
        new StudentFamily(new Arguments(call, dimension, "df", "location", "scale"));

    public override bool Contains(NullModel source) => base.Contains(source)
        && (df is not null || source is StudentFamily { df: >= MinDf and <= MaxDf });

    public override IEnumerable<string> WarningsAboutFit(IModel fitted) =>
        df is null && fitted is EllipticalModel { Radius: StudentRadius law } && BoundReached(law.Df) is { } bound ? [bound] : [];

    protected override IModel Estimate(Sample data)
    {
        var fit = StudentLikelihood.Maximize(data, df, location, scale);
        return new EllipticalModel(fit.Location, fit.Scale, radius ?? new StudentRadius(Dimension, fit.Df));
    }
}
