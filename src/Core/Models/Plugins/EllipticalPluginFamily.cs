using OtGof.Models.Elliptical;
using OtGof.Models.Syntax;
using OtGof.Numerics;
using OtGof.Randomness;

namespace OtGof.Models.Plugins;

/// <summary>A user's <see cref="IEllipticalFamily"/> as a null model. A given location or scale replaces its estimate.</summary>
internal sealed class EllipticalPluginFamily : NullModel
{
    private readonly IEllipticalFamily family;
    private readonly PluginGuard guard;
    private readonly double[]? location;
    private readonly Scatter? scale;
    private readonly Radius radius;

    private EllipticalPluginFamily(IEllipticalFamily family, Arguments arguments, string? hash)
        : base(arguments)
    {
        (this.family, guard, PluginHashes) = (family, PluginGuard.OfModel(Form.Name), hash is null ? [] : [hash]);
        location = arguments.Vector("location");
        scale = arguments.Covariance("scale") is { } matrix ? Scatter.Of(matrix) : null;
        radius = new Radius(family, Dimension, guard);
        RowsToFit = guard.Call(nameof(family.MinimumRows), () => family.MinimumRows(Dimension));
        Given = location is null || scale is null ? null : new EllipticalModel(location, scale, radius);
    }

    public override IReadOnlyList<string> PluginHashes { get; }

    protected override int RowsToFit { get; }

    public static NullModel Read(IEllipticalFamily family, Call call, int dimension, string? hash) =>
        new EllipticalPluginFamily(family, new Arguments(call, dimension, "location", "scale"), hash);

    protected override IModel Estimate(Sample data) => PluginGuard.AsFit(() =>
    {
        var (centre, rows) = guard.Lend(nameof(family.Estimate), data, () => family.Estimate(data));
        if (centre?.Length != Dimension || rows?.Length != Dimension || rows.Any(row => row?.Length != Dimension))
        {
            throw guard.Error($"must estimate a location of length {Dimension} and a {Dimension} x {Dimension} scale.");
        }

        guard.RequireFinite(nameof(family.Estimate), [.. centre, .. rows.SelectMany(row => row)]);
        return new EllipticalModel(location ?? [.. centre], scale ?? Scatter.Of(SquareMatrix.Of(Dimension, (i, j) => rows[i][j])), radius);
    });

    private sealed class Radius(IEllipticalFamily family, int dimension, PluginGuard guard) : RadialLaw
    {
        public override void Draw(RandomStream random, Span<double> point)
        {
            DrawNormals(random, point, 1);
            double stretch = Quantile(random.NextUniform(), double.NaN) / Length(point);
            foreach (ref double coordinate in point)
            {
                coordinate *= stretch;
            }
        }

        public override double Quantile(double probability, double score)
        {
            double radius;
            try
            {
                radius = family.RadialQuantile(probability, dimension);
            }
            catch (Exception error) when (PluginGuard.IsFault(error))
            {
                throw guard.Fault(nameof(family.RadialQuantile), error);
            }

            return radius >= 0 && double.IsFinite(radius) ? radius : throw guard.Error($"gave {radius} as RadialQuantile({probability}).");
        }

        public override Dictionary<string, object> Describe(double[] location, double[][] scatter) =>
            new() { ["location"] = location, ["scale"] = scatter };
    }
}
