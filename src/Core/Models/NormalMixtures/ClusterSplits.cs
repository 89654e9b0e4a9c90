using OtGof.Models.Elliptical;
using OtGof.Numerics;

namespace OtGof.Models.NormalMixtures;

/// <summary>Ways to cut a cluster of rows in two, from which EM can start. They use no randomness.</summary>
internal static class ClusterSplits
{
    private const int MaxCuts = 6;

    /// <summary>
    /// For each way, the rows that leave the cluster: the cleanest cuts across its columns and principal axes, and its
    /// outer half, which finds a wide component about a narrow one.
    /// </summary>
    /// <param name="data">Rows whose columns are free of units.</param>
    /// <param name="members">The cluster's rows.</param>
    public static IEnumerable<int[]> Of(Sample data, int[] members)
    {
        int p = data.Dimension, minRows = MixtureLikelihood.MinComponentRows(p);
        if (members.Length < 2 * minRows)
        {
            return [];
        }

        var cluster = data.Select(members);
        double[] centre = Columns.Means(cluster);
        var products = new double[p, p];
        for (int i = 0; i < cluster.Rows; i++)
        {
            for (int j = 0; j < p; j++)
            {
                cluster[i, j] -= centre[j];
            }

            SquareMatrix.AddOuterProduct(products, cluster.Row(i), 1);
        }

        var (variances, axes) = SymmetricMatrix.Eigen(SquareMatrix.Mirror(products));
        var rotated = new Sample(cluster.Rows, p);
        double minVariance = 1e-12 * variances.Max();
        var toAxes = SquareMatrix.Of(p, (i, j) => variances[i] > minVariance ? axes[j, i] / Math.Sqrt(variances[i]) : 0);
        var radii = new double[cluster.Rows];
        for (int i = 0; i < cluster.Rows; i++)
        {
            SquareMatrix.Multiply(toAxes, cluster.Row(i), rotated.Row(i));
            radii[i] = RadialLaw.Length(rotated.Row(i));
        }

        int[] byRadius = [.. members];
        Array.Sort(radii, byRadius);
        return (p == 1 ? [cluster] : new[] { cluster, rotated })
            .SelectMany(view => Columns.Summarize(view, (values, _) => BestCut(values, members, minRows)))
            .Where(cut => cut.Share > 0)
            .OrderByDescending(cut => cut.Share)
            .Take(MaxCuts)
            .Select(cut => cut.Leaving)
            .Append(byRadius[(members.Length / 2)..]);
    }

    // The threshold that puts the largest share of the centred values' variance between the two sides.
    private static (double Share, int[] Leaving) BestCut(Span<double> values, int[] members, int minRows)
    {
        int[] order = [.. members];
        values.Sort(order.AsSpan());
        int n = values.Length, bestSize = n;
        double sum = 0, squares = 0, best = 0;
        for (int size = 1; size <= n; size++)
        {
            sum += values[size - 1];
            squares += values[size - 1] * values[size - 1];
            if (size < minRows || n - size < minRows)
            {
                continue;
            }

            // Rounding, which differs with the units, must not decide between equal values or equally good cuts.
            double between = sum * sum * n / size / (n - size);
            if (values[size] - values[size - 1] > 1e-12 && between > best * (1 + 1e-9))
            {
                best = between;
                bestSize = size;
            }
        }

        return (best / squares, order[bestSize..]);
    }
}
