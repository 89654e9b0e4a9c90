using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using OtGof.Inference;
using OtGof.Studies;

namespace OtGof.Tests.Studies;

/// <summary>Tests of a zero mean whose power is known, and which cost next to nothing.</summary>
internal static class KnownPowers
{
    private const double UpperFivePercent = 1.644853627;

    /// <summary>The weight that each one-sided z test gives the second column, beside 1 for the first.</summary>
    private static readonly Dictionary<string, double> Weights = new() { ["z"] = 0, ["z-near"] = 0.1, ["z-both"] = 1 };

    public static Catalog Catalog { get; } =
        new([.. Weights.Select(test => new RivalTest(new ZTest(test.Key, test.Value))), new RivalTest(new TTest())]);

    public static StudyResults Run(string toml, ReplicateStore? store = null) =>
        MonteCarlo.Run(MonteCarlo.Plan($"null = \"normal(mean=0, cov=1)\"\n{toml}", Catalog), Catalog, store);

    /// <summary>The power of a z test at α = 0.05 in a cell whose data is normal(mean={shift}, cov=1).</summary>
    public static double Of(Cell cell)
    {
        double weight = Weights[cell.Test], shift = cell.Varied["shift"]!.Number!.Value;
        return Normal.CDF(0, 1, (shift * Math.Sqrt(cell.N!.Value) * (1 + weight) / double.Hypot(1, weight)) - UpperFivePercent);
    }

    private sealed record ZTest(string Name, double Weight) : IRivalTest
    {
        public (double Statistic, double? PValue) Compute(Sample data)
        {
            double sum = 0;
            for (int row = 0; row < data.Rows; row++)
            {
                sum += data[row, 0] + (Weight == 0 ? 0 : Weight * data[row, 1]);
            }

            double z = sum / Math.Sqrt(data.Rows) / double.Hypot(1, Weight);
            return (z, Normal.CDF(0, 1, -z));
        }
    }

    /// <summary>Student's two-sided test of one column.</summary>
    private sealed class TTest : IRivalTest
    {
        public string Name => "student";

        public string? ReasonToSkip(int rows, int dimension) => rows < 2 ? "It needs two rows." : null;

        public (double Statistic, double? PValue) Compute(Sample data)
        {
            var (mean, deviation) = ArrayStatistics.MeanStandardDeviation(data.Values.ToArray());
            double t = Math.Sqrt(data.Rows) * mean / deviation;
            return (t, 2 * StudentT.CDF(0, 1, data.Rows - 1, -Math.Abs(t)));
        }
    }
}
