using System.Numerics.Tensors;

namespace OtGof.Inference.Omnibus;

/// <summary>
/// The statistics of the omnibus test, as docs/omnibus.md defines them. Δ is a mean over the first sample less that over the
/// second. Holds buffers: one for each thread.
/// </summary>
internal sealed class Parts(PooledScores scores)
{
    private readonly QuantileGaps gaps = new(scores.N, scores.M);
    private readonly JointKernel joint = new(scores.N + scores.M, scores.P);
    private readonly double[] weighted = new double[scores.N + scores.M], product = new double[scores.N + scores.M];

    /// <summary>A copula alone has no questions about single columns.</summary>
    public static Part[] Asked(bool ofCopula) => Enum.GetValues<Part>()[(ofCopula ? (int)Part.Correlation : 0)..];

    public void Compute(Part[] asked, Span<double> into, CancellationToken cancellation)
    {
        double tails = Tails();
        for (int i = 0; i < asked.Length; i++)
        {
            into[i] = asked[i] switch
            {
                Part.Location => Location(),
                Part.Spread => scores.U.Sum(u => Math.Pow(Moments.Dot(Weighted(u), u), 2)),
                Part.Shape => Enumerable.Range(0, scores.P).Sum(column => gaps.Measure(scores, column)),
                Part.Correlation => Correlation(),
                Part.Skewness => Skewness(cancellation),
                Part.HeavyTails => tails,
                Part.LightTails => -tails,
                _ => joint.Of(scores.V, scores.Weights, cancellation),
            };
        }
    }

    private double[] Weighted(double[] values)
    {
        TensorPrimitives.Multiply<double>(scores.Weights, values, weighted);
        return weighted;
    }

    private double Location() => scores.V.Sum(v => Math.Pow(Moments.Dot(scores.Weights, v), 2));

    private double Correlation()
    {
        double sum = 0;
        for (int j = 1; j < scores.P; j++)
        {
            Weighted(scores.V[j]);
            for (int k = 0; k < j; k++)
            {
                sum += 2 * Math.Pow(Moments.Dot(weighted, scores.V[k]), 2);
            }
        }

        return sum;
    }

    private double Tails()
    {
        TensorPrimitives.Subtract(scores.SquaredRadii, 2.0 * (scores.P + 2), product);
        return Moments.Dot(Weighted(scores.SquaredRadii), product);
    }

    // The square of the third moments less their traces, multiplied out: ‖T‖² − 6 ΔV·Δ[V r²] + 3(p + 2)‖ΔV‖².
    private double Skewness(CancellationToken cancellation)
    {
        Weighted(scores.SquaredRadii);
        double traces = scores.V.Sum(v => Moments.Dot(scores.Weights, v) * Moments.Dot(weighted, v));
        bool byRows = scores.P * scores.P > 3 * weighted.Length;
        double moments = byRows ? ThirdMomentsByRows(cancellation) : ThirdMomentsByColumns(cancellation);
        return Math.Max(0, moments - (6 * traces) + (3 * (scores.P + 2) * Location()));
    }

    private double ThirdMomentsByColumns(CancellationToken cancellation)
    {
        double sum = 0;
        for (int i = 0; i < scores.P; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            Weighted(scores.V[i]);
            for (int j = 0; j <= i; j++)
            {
                TensorPrimitives.Multiply<double>(weighted, scores.V[j], product);
                for (int k = 0; k <= j; k++)
                {
                    int orders = i == k ? 1 : i == j || j == k ? 3 : 6;
                    double moment = Moments.Dot(product, scores.V[k]);
                    sum += orders * moment * moment;
                }
            }
        }

        return sum;
    }

    // The same as ΣΣ wₐ w_b (Vₐ·V_b)³, which is cheaper when there are many columns.
    private double ThirdMomentsByRows(CancellationToken cancellation)
    {
        double sum = 0;
        for (int row = 0; row < product.Length; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            var inner = product.AsSpan(0, row);
            inner.Clear();
            foreach (double[] v in scores.V)
            {
                TensorPrimitives.MultiplyAdd(v.AsSpan(0, row), v[row], inner, inner);
            }

            double weight = scores.Weights[row], across = 0;
            for (int other = 0; other < row; other++)
            {
                across += scores.Weights[other] * inner[other] * inner[other] * inner[other];
            }

            sum += weight * ((2 * across) + (weight * Math.Pow(scores.SquaredRadii[row], 3)));
        }

        return sum;
    }
}
