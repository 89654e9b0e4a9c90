using OtGof.Models.Margins;
using OtGof.Models.Syntax;
using OtGof.Numerics;
using OtGof.Randomness;

namespace OtGof.Models;

/// <summary><c>uniform(min, max)</c>, on a box.</summary>
internal sealed class UniformFamily : NullModel
{
    private readonly double[]? min, max;

    private UniformFamily(Arguments arguments)
        : base(arguments)
    {
        min = arguments.Vector("min");
        max = arguments.Vector("max");
        if (min is null || max is null)
        {
            return;
        }

        if (EmptyColumn(min, max) is { } column)
        {
            throw arguments.Error($"'min' must be less than 'max', and in column {column + 1} it is not.");
        }

        Given = new Box(min, max);
    }

    protected override int RowsToFit => 2;

    protected override int? FreeParameters => (min is null ? Dimension : 0) + (max is null ? Dimension : 0);

    protected override IEnumerable<Call> Synonyms => SharedMembers.OfNormalCopula(
        [.. min!.Zip(max!, (low, high) => new Call("uniform", ("min", new Number(low)), ("max", new Number(high))))],
        SquareMatrix.Identity(Dimension));

    public static NullModel Read(Call call, int dimension) => new UniformFamily(new Arguments(call, dimension, "min", "max"));

    // A given box needs no fit, so the test can run. But it weighs the whole sample, and may overlook a few stray rows.
    public override IEnumerable<string> WarningsAbout(Sample data) => Given is not null && Outside(data) is { } outside
        ? [$"{outside} That alone rules the model out, whatever the p-value."]
        : [];

    protected override void CheckSupport(Sample data)
    {
        if (Given is null && Outside(data) is { } outside)
        {
            throw new InputException(outside);
        }
    }

    protected override IModel Estimate(Sample data)
    {
        var ranges = Columns.Summarize(data, (values, _) => UniformMargin.WidenedRange(values));
        double[] low = min ?? [.. ranges.Select(range => range.Min)];
        double[] high = max ?? [.. ranges.Select(range => range.Max)];
        if (EmptyColumn(low, high) is { } column)
        {
            throw new FitException($"Column {column + 1} is constant, or lies wholly beyond the given bound.");
        }

        return new Box(low, high, isFitted: true);
    }

    private static int? EmptyColumn(double[] low, double[] high) =>
        Enumerable.Range(0, low.Length).Where(j => !(low[j] < high[j])).Cast<int?>().FirstOrDefault();

    private string? Outside(Sample data)
    {
        if (SampleCheck.Find(data, (x, j) => x < min?[j] || x > max?[j]) is not var (place, value, column))
        {
            return null;
        }

        string bound = value < min?[column] ? $"min is {min[column]}" : $"max is {max![column]}";
        return $"{place} is {value}, outside the support of the uniform model, whose {bound}.";
    }

    private sealed class Box(double[] min, double[] max, bool isFitted = false) : IQuantileModel, ISelfScalingModel, IDensityModel
    {
        private const double RoundingSteps = 1L << 36;

        // The fit puts the smallest value at 1/(n + 1) of the box, which can be a Halton point as well, and the last bit would
        // then decide their order. Moving the quantiles up by a hair settles it alike in every unit.
        private readonly double hair = isFitted ? 1e-12 : 0;

        public int Dimension => min.Length;

        public IReadOnlyDictionary<string, object> Parameters =>
            new Dictionary<string, object> { ["min"] = min.Clone(), ["max"] = max.Clone() };

        public void Draw(RandomStream random, Sample into)
        {
            for (int i = 0; i < into.Rows; i++)
            {
                var point = into.Row(i);
                for (int j = 0; j < point.Length; j++)
                {
                    point[j] = Quantile(random.NextUniform(), j);
                }
            }
        }

        public void ConditionalQuantiles(ReadOnlySpan<double> probabilities, Span<double> point)
        {
            for (int j = 0; j < point.Length; j++)
            {
                point[j] = Quantile(probabilities[j] + hair, j);
            }
        }

        public double LogDensity(ReadOnlySpan<double> point)
        {
            double log = 0;
            for (int j = 0; j < point.Length; j++)
            {
                log -= point[j] < min[j] || point[j] > max[j] ? double.PositiveInfinity : Math.Log(max[j] - min[j]);
            }

            return log;
        }

        // Rounding is coarser than the hair, so to the transport such a pair of points is an exact tie.
        public void Standardize(Sample points)
        {
            for (int i = 0; i < points.Rows; i++)
            {
                var point = points.Row(i);
                for (int j = 0; j < point.Length; j++)
                {
                    point[j] = Math.Round((point[j] - min[j]) / (max[j] - min[j]) * RoundingSteps) * (2 / RoundingSteps);
                }
            }
        }

        private double Quantile(double probability, int column) => min[column] + (probability * (max[column] - min[column]));
    }
}
