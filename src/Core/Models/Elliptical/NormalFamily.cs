using OtGof.Models.Syntax;

namespace OtGof.Models.Elliptical;

/// <summary><c>normal(mean, cov)</c>.</summary>
internal sealed class NormalFamily : NullModel
{
    private readonly double[]? mean;
    private readonly Scatter? covariance;
    private readonly NormalRadius radius;

    private NormalFamily(Arguments arguments)
        : base(arguments)
    {
        mean = arguments.Vector("mean");
        covariance = arguments.Covariance("cov") is { } matrix ? Scatter.Of(matrix) : null;
        radius = new NormalRadius(Dimension);
        Given = mean is null || covariance is null ? null : new EllipticalModel(mean, covariance, radius);
    }

    public override bool IsFreeNormal => mean is null && covariance is null;

    protected override int RowsToFit => covariance is null ? Dimension + 1 : 2;

    protected override int? FreeParameters =>
        (mean is null ? Dimension : 0) + (covariance is null ? Scatter.Entries(Dimension) : 0);

    protected override IEnumerable<Call> Synonyms => SharedMembers.OfNormalCopula(
        [.. mean!.Select((centre, j) => new Call("normal", ("mean", new Number(centre)), ("sd", new Number(covariance!.Scales[j]))))],
        covariance!.Correlation);

    public static NullModel Read(Call call, int dimension) => new NormalFamily(new Arguments(call, dimension, "mean", "cov"));

    protected override IModel Estimate(Sample data)
    {
        // A given mean costs no degree of freedom.
        double[] centre = mean ?? Columns.Means(data);
        int divisor = mean is null ? data.Rows - 1 : data.Rows;
        return new EllipticalModel(centre, covariance ?? Scatter.About(data, centre, divisor), radius);
    }
}
