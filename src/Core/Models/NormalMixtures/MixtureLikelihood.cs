using OtGof.Numerics;

namespace OtGof.Models.NormalMixtures;

/// <summary>
/// The EM step for k normal components, on whitened rows. A point holds each component in turn: its weight, its mean,
/// and the lower triangle of its covariance, row by row.
/// </summary>
/// <param name="rows">The data, with mean 0 and covariance I.</param>
/// <param name="k">The number of components.</param>
/// <param name="penalty">
/// Each component counts this many further rows with covariance I, which bounds the likelihood (Chen and Tan, 2009).
/// Without a penalty, a point where a component is collapsing is invalid.
/// </param>
internal sealed class MixtureLikelihood(Sample rows, int k, double penalty)
{
    // A component collapses when, in some direction, its spread is this small beside another's, or lost in rounding.
    private const double MinRelativeSpread = 1e-4, MinSpread = 1e-12;
    private readonly int n = rows.Rows, p = rows.Dimension, stride = Stride(rows.Dimension);

    // Laid out like a point: the log of weight over determinant, the mean, and the Cholesky factor with its diagonal inverted.
    private readonly double[] prepared = new double[k * Stride(rows.Dimension)];

    public static int MinComponentRows(int dimension) => dimension + 2;

    public double Weight(double[] point, int component) => point[component * stride];

    public double[] Mean(double[] point, int component) => point.AsSpan((component * stride) + 1, p).ToArray();

    public double[,] Covariance(double[] point, int component)
    {
        int At(int i, int j) => (component * stride) + 1 + p + (i * (i + 1) / 2) + j;
        return SquareMatrix.Of(p, (i, j) => point[At(Math.Max(i, j), Math.Min(i, j))]);
    }

    /// <summary>The point at which each component is fitted to the rows that carry its label.</summary>
    public double[] FromLabels(int[] labels)
    {
        var point = new double[prepared.Length];
        for (int i = 0; i < n; i++)
        {
            Accumulate(point.AsSpan(labels[i] * stride, stride), rows.Row(i), 1);
        }

        Finish(new double[point.Length], point);
        return point;
    }

    /// <summary>The most likely component of each row, at a valid point.</summary>
    public int[] Labels(double[] point)
    {
        Prepare(point);
        Span<double> logs = stackalloc double[k], deviations = stackalloc double[k * p], whitened = stackalloc double[p];
        var labels = new int[n];
        for (int i = 0; i < n; i++)
        {
            labels[i] = LogDensities(rows.Row(i), deviations, whitened, logs);
        }

        return labels;
    }

    /// <summary>A <see cref="Squarem.Step"/> for the mean penalized log-likelihood, up to a constant.</summary>
    public double Step(double[] from, double[] to)
    {
        double total = Prepare(from);
        if (double.IsNaN(total))
        {
            return total;
        }

        Array.Clear(to);
        Span<double> shares = stackalloc double[k], deviations = stackalloc double[k * p], whitened = stackalloc double[p];
        ReadOnlySpan<double> values = rows.Values;
        double product = 1;
        for (int i = 0; i < n; i++)
        {
            int likeliest = LogDensities(values.Slice(i * p, p), deviations, whitened, shares);
            double largest = shares[likeliest], sum = 0;
            for (int c = 0; c < shares.Length; c++)
            {
                shares[c] = c == likeliest ? 1 : Math.Exp(shares[c] - largest);
                sum += shares[c];
            }

            for (int c = 0; c < shares.Length; c++)
            {
                Accumulate(to.AsSpan(c * stride, stride), deviations.Slice(c * p, p), shares[c] / sum);
            }

            // One logarithm serves many rows.
            total += largest;
            product *= sum;
            if (product > 1e300)
            {
                total += Math.Log(product);
                product = 1;
            }
        }

        Finish(from, to);
        return (total + Math.Log(product)) / n;
    }

    private static int Stride(int p) => 1 + p + (p * (p + 1) / 2);

    private static void Accumulate(Span<double> sums, ReadOnlySpan<double> deviation, double share)
    {
        sums[0] += share;
        for (int i = 0, at = 1 + deviation.Length; i < deviation.Length; i++)
        {
            double weighted = share * deviation[i];
            sums[1 + i] += weighted;
            for (int j = 0; j <= i; j++)
            {
                sums[at++] += weighted * deviation[j];
            }
        }
    }

    // Turns sums of deviations from the means of one point into the next point.
    private void Finish(double[] from, double[] sums)
    {
        for (int start = 0; start < sums.Length; start += stride)
        {
            var own = sums.AsSpan(start, stride);
            double size = own[0];
            for (int i = 0, at = 1 + p; i < p; i++)
            {
                for (int j = 0; j <= i; j++, at++)
                {
                    own[at] = (own[at] - (own[1 + i] * own[1 + j] / size) + (i == j ? penalty : 0)) / (size + penalty);
                }
            }

            for (int i = 1; i <= p; i++)
            {
                own[i] = from[start + i] + (own[i] / size);
            }

            own[0] = (size + penalty) / (n + (k * penalty));
        }
    }

    // Returns the log of the penalty, or NaN for an invalid point.
    private double Prepare(double[] point)
    {
        point.CopyTo(prepared, 0);
        Span<double> narrowest = stackalloc double[p], widest = stackalloc double[p];
        narrowest.Fill(double.PositiveInfinity);
        double minWeight = penalty > 0 ? 0 : (MinComponentRows(p) - 0.5) / n, logPenalty = 0;
        for (int c = 0; c < k; c++)
        {
            var factor = SymmetricMatrix.Cholesky(Covariance(point, c), 1e-13, out _);
            if (factor is null || !(Weight(point, c) > minWeight))
            {
                return double.NaN;
            }

            var own = prepared.AsSpan(c * stride, stride);
            own[0] = Math.Log(own[0]);
            for (int i = 0, at = 1 + p; i < p; i++)
            {
                own[0] -= Math.Log(factor[i, i]);
                narrowest[i] = Math.Min(narrowest[i], factor[i, i]);
                widest[i] = Math.Max(widest[i], factor[i, i]);
                for (int j = 0; j <= i; j++)
                {
                    own[at++] = i == j ? 1 / factor[i, i] : factor[i, j];
                }
            }

            logPenalty += penalty > 0 ? penalty * (own[0] - (TraceOfInverse(factor) / 2)) : 0;
        }

        for (int i = 0; i < p && penalty == 0; i++)
        {
            if (narrowest[i] < Math.Max(MinSpread, MinRelativeSpread * widest[i]))
            {
                return double.NaN;
            }
        }

        return logPenalty;
    }

    private double TraceOfInverse(double[,] factor) => SquareMatrix.ToRows(SquareMatrix.Identity(p)).Sum(unit =>
    {
        SquareMatrix.SolveLower(factor, unit);
        return unit.Sum(entry => entry * entry);
    });

    // Writes each component's weighted log density and the row's deviation from its mean. Returns the likeliest one.
    private int LogDensities(ReadOnlySpan<double> row, Span<double> deviations, Span<double> whitened, Span<double> logs)
    {
        int likeliest = 0;
        for (int c = 0; c < logs.Length; c++)
        {
            var own = prepared.AsSpan(c * stride, stride);
            double squares = 0;
            for (int i = 0, at = 1 + row.Length; i < row.Length; i++)
            {
                double rest = row[i] - own[1 + i];
                deviations[(c * row.Length) + i] = rest;
                for (int j = 0; j < i; j++)
                {
                    rest -= own[at++] * whitened[j];
                }

                rest *= own[at++];
                whitened[i] = rest;
                squares += rest * rest;
            }

            logs[c] = own[0] - (squares / 2);
            likeliest = logs[c] > logs[likeliest] ? c : likeliest;
        }

        return likeliest;
    }
}
