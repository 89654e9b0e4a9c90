using System.Numerics;
using OtGof.Inference.References;
using OtGof.Models;
using OtGof.Models.Copulas;
using OtGof.Randomness;

namespace OtGof.Inference;

/// <summary>
/// Sₙ of Genest, Rémillard and Beaudoin (2009): the squared gaps between the empirical and the fitted copula, summed over
/// the pseudo-observations. Where the fitted copula has no closed form, the reference's empirical copula stands for it.
/// </summary>
internal sealed class CopulaSnTest : HypothesisTest
{
    public override string Name => "copula-sn";

    public override string Abbreviation => "Sn";

    public override bool KeepsTies => true;

    public override IReadOnlyList<string> SettingKeys { get; } = ["m", "reference"];

    public override string? ReasonToSkip(int n, int p) => p < 2 ? "it tests a copula, which takes at least two columns" : null;

    public override TestSettings Configure(TestOptions options, NullModel? model, int n, int p) =>
        TestSettings.OfReference(options, model, n, p, ReferenceKind.Grid);

    public override double Cost(TestSetup setup) =>
        (setup.N + setup.Settings.M!.Value) * setup.P * (2e-7 + (1e-10 * setup.N));

    public override Func<Statistic> Prepare(TestSetup setup, CancellationToken cancellation) => () =>
    {
        var pooler = new Pooler(setup.Settings.M!.Value, setup.Settings.Reference!.Value, standardize: true);
        return (data, fitted, key, into, token) => into[0] = Compute(data, fitted!, pooler, key, token);
    };

    private static double Compute(Sample data, IModel fitted, Pooler pooler, StreamKey key, CancellationToken cancellation)
    {
        var points = PseudoObservations.Of(data);
        var empirical = new EmpiricalCopula(points);
        Func<ReadOnlySpan<double>, double> modelCdf = fitted is CopulaModel { Copula: { HasCdf: true } copula }
            ? copula.Cdf
            : new EmpiricalCopula(PseudoObservations.Of(pooler.ReferenceInDataUnits(data, fitted, Pooler.Stream(key)))).Cdf;
        double sum = 0;
        for (int i = 0; i < points.Rows; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            double gap = empirical.Cdf(points.Row(i)) - modelCdf(points.Row(i));
            sum += gap * gap;
        }

        return sum;
    }

    // Single precision tells the ranks of millions of rows apart, and compares twice as many at a time.
    private sealed class EmpiricalCopula
    {
        private readonly int rows;
        private readonly float[][] columns;

        public EmpiricalCopula(Sample points)
        {
            rows = points.Rows;
            columns = new float[points.Dimension][];
            for (int j = 0; j < columns.Length; j++)
            {
                // The padding up to a whole vector lies above every point.
                columns[j] = new float[rows + Vector<float>.Count];
                columns[j].AsSpan(rows).Fill(2);
                for (int i = 0; i < rows; i++)
                {
                    columns[j][i] = (float)points[i, j];
                }
            }
        }

        public double Cdf(ReadOnlySpan<double> point)
        {
            Span<Vector<float>> limits = stackalloc Vector<float>[point.Length];
            for (int j = 0; j < limits.Length; j++)
            {
                limits[j] = new((float)point[j]);
            }

            var counts = Vector<int>.Zero;
            for (int start = 0; start < rows; start += Vector<float>.Count)
            {
                var below = Vector<int>.One;
                for (int j = 0; j < limits.Length; j++)
                {
                    below &= Vector.LessThanOrEqual(new Vector<float>(columns[j], start), limits[j]);
                }

                counts += below;
            }

            return (double)Vector.Sum(counts) / rows;
        }
    }
}
