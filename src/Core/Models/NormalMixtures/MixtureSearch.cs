using OtGof.Models.Elliptical;
using OtGof.Numerics;

namespace OtGof.Models.NormalMixtures;

/// <summary>
/// Fits a normal mixture by adding one component at a time. Each way to split a present component starts a short run of
/// EM, and the best run that does not collapse is taken to its maximum. The rows are sorted and freed of their units
/// first, so that neither their order nor the units can lead to another maximum.
/// </summary>
internal sealed class MixtureSearch
{
    private const int ShortCycles = 10, MaxCycles = 150;
    private const double ShortTolerance = 1e-6, Tolerance = 1e-12;
    private readonly double[] centre;
    private readonly Scatter scatter;
    private readonly Sample scaled, whitened;

    private MixtureSearch(Sample data)
    {
        int[] order = [.. Enumerable.Range(0, data.Rows)];
        Array.Sort(order, (first, second) => data.Row(first).SequenceCompareTo(data.Row(second)));
        scaled = data.Select(order);
        centre = Columns.Means(scaled);
        scatter = Scatter.About(scaled, centre, scaled.Rows);
        whitened = new Sample(data.Rows, data.Dimension);
        for (int i = 0; i < data.Rows; i++)
        {
            for (int j = 0; j < data.Dimension; j++)
            {
                whitened[i, j] = scaled[i, j] - centre[j];
                scaled[i, j] = whitened[i, j] / scatter.Scales[j];
            }

            SquareMatrix.SolveLower(scatter.Factor, whitened.Row(i));
        }
    }

    public static NormalMixtureModel Fit(Sample data, int k)
    {
        var search = new MixtureSearch(data);
        return search.Grow(k, penalty: 0)
            ?? search.Grow(k, penalty: 1 / Math.Sqrt(data.Rows))
            ?? throw new FitException($"The rows cannot be divided among {k} normal components.");
    }

    // Null if, at some number of components, every run collapses.
    private NormalMixtureModel? Grow(int k, double penalty)
    {
        var likelihood = new MixtureLikelihood(whitened, 1, penalty);
        double[]? point = likelihood.FromLabels(new int[whitened.Rows]);
        for (int count = 2; count <= k && point is not null; count++)
        {
            int[] labels = likelihood.Labels(point);
            likelihood = new MixtureLikelihood(whitened, count, penalty);
            point = BestRun(likelihood, Splits(labels, count - 1));
        }

        return point is null ? null : InDataUnits(likelihood, point, k, penalty > 0);
    }

    private IEnumerable<int[]> Splits(int[] labels, int count)
    {
        for (int component = 0; component < count; component++)
        {
            int[] members = [.. Enumerable.Range(0, labels.Length).Where(row => labels[row] == component)];
            foreach (int[] leaving in ClusterSplits.Of(scaled, members))
            {
                int[] split = [.. labels];
                Array.ForEach(leaving, row => split[row] = count);
                yield return split;
            }
        }
    }

    private static double[]? BestRun(MixtureLikelihood likelihood, IEnumerable<int[]> starts)
    {
        var runs = new List<(double[] Point, double Likelihood)>();
        foreach (double[] point in starts.Select(likelihood.FromLabels))
        {
            runs.Add((point, Squarem.Maximize(likelihood.Step, point, ShortTolerance, ShortCycles)));
        }

        foreach (var run in runs.Where(run => !double.IsNaN(run.Likelihood)).OrderByDescending(run => run.Likelihood))
        {
            if (!double.IsNaN(Squarem.Maximize(likelihood.Step, run.Point, Tolerance, MaxCycles)))
            {
                return run.Point;
            }
        }

        return null;
    }

    // The components come in the order of their means in the first column.
    private NormalMixtureModel InDataUnits(MixtureLikelihood likelihood, double[] point, int k, bool isPenalized)
    {
        int p = centre.Length;
        double[] Mean(int component)
        {
            double[] mean = likelihood.Mean(point, component);
            SquareMatrix.MultiplyLower(scatter.Factor, mean);
            return [.. mean.Zip(centre, (offset, origin) => origin + offset)];
        }

        Scatter Covariance(int component)
        {
            // The covariance is R Rᵀ in whitened rows, so F R is a root of it in the data's.
            double[][] roots = SquareMatrix.ToRows(SymmetricMatrix.Root(likelihood.Covariance(point, component)));
            Array.ForEach(roots, column => SquareMatrix.MultiplyLower(scatter.Factor, column));
            var root = SquareMatrix.Of(p, (i, j) => roots[j][i] / scatter.Scales[i]);
            return Scatter.Of(SquareMatrix.Sandwich(root, [.. Enumerable.Repeat(1.0, p)]), [.. scatter.Scales]);
        }

        int[] order = [.. Enumerable.Range(0, k).OrderBy(component => likelihood.Mean(point, component)[0])];
        double[] weights = [.. order.Select(component => likelihood.Weight(point, component))];
        return new(weights, [.. order.Select(Mean)], [.. order.Select(Covariance)]) { IsPenalized = isPenalized };
    }
}
