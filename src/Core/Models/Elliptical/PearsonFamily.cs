using MathNet.Numerics;
using OtGof.Models.Syntax;
using OtGof.Numerics;
using OtGof.Randomness;

namespace OtGof.Models.Elliptical;

/// <summary>
/// <c>pearson2(shape, location, scale)</c>, with a density proportional to (1 − r²)^shape inside the ellipsoid r ≤ 1.
/// It is a source of data and a simple null, never fitted.
/// </summary>
internal sealed class PearsonFamily : NullModel
{
    // Below, most draws round to the surface; above, the law cannot be told from the normal.
    private const double MinShape = -0.95, MaxShape = 1e6;
    private readonly EllipticalModel model;

    private PearsonFamily(Arguments arguments)
        : base(arguments)
    {
        double? shape = arguments.Number("shape", MinShape, MaxShape);
        double[]? location = arguments.Vector("location");
        var scale = arguments.Covariance("scale");
        if (shape is null || location is null || scale is null)
        {
            throw arguments.Error("pearson2 is never fitted, so it needs all of 'shape', 'location' and 'scale'.");
        }

        Given = model = new EllipticalModel(location, Scatter.Of(scale), new Radius(Dimension, shape.Value));
    }

    public static NullModel Read(Call call, int dimension) =>
        new PearsonFamily(new Arguments(call, dimension, "shape", "location", "scale"));

    public override IEnumerable<string> WarningsAbout(Sample data) => Enumerable.Range(0, data.Rows)
        .Where(row => double.IsNegativeInfinity(model.LogDensity(data.Row(row))))
        .Take(1)
        .Select(row => $"Row {data.RowNumber(row)} lies outside the ellipsoid that holds the pearson2 model. "
            + "That alone rules the model out, whatever the p-value.");

    protected override IModel Estimate(Sample data) => model;

    // The squared radius is beta with the shapes p/2 and shape + 1.
    private sealed class Radius(int dimension, double shape) : RadialLaw
    {
        private readonly BetaLaw square = new(dimension / 2.0, shape + 1);

        public override void Draw(RandomStream random, Span<double> point)
        {
            DrawNormals(random, point, 1);
            double length = double.Hypot(Length(point), Math.Sqrt(2 * random.NextGamma(shape + 1)));
            foreach (ref double coordinate in point)
            {
                coordinate /= length;
            }
        }

        public override double Quantile(double probability, double score) => Math.Sqrt(square.ValueAtScore(score));

        public override double LogDensity(double radius) => radius >= 1 ? double.NegativeInfinity
            : SpecialFunctions.GammaLn((dimension / 2.0) + shape + 1) - SpecialFunctions.GammaLn(shape + 1)
                - (dimension * Constants.LnPi / 2) + (shape * LogScale.Log1p(-radius * radius));

        public override Dictionary<string, object> Describe(double[] location, double[][] scatter) =>
            new() { ["shape"] = shape, ["location"] = location, ["scale"] = scatter };
    }
}
