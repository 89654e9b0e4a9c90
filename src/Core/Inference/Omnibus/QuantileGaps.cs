using System.Numerics.Tensors;

namespace OtGof.Inference.Omnibus;

/// <summary>
/// The gaps between one column's two Q–Q sequences, each standardized. The smaller sample gives all its scores, and the larger
/// those at the same plotting positions. Holds buffers: one for each thread.
/// </summary>
internal sealed class QuantileGaps
{
    private readonly int[] ofFirst, ofSecond;
    private readonly double[] gaps, second;

    public QuantileGaps(int n, int m)
    {
        int count = Math.Min(n, m);
        int[] all = [.. Enumerable.Range(0, count)];
        int[] matched = Array.ConvertAll(all, i => Matching(i, count, Math.Max(n, m)));
        ofFirst = n <= m ? all : matched;
        ofSecond = Array.ConvertAll(n <= m ? matched : all, i => n + i);
        gaps = new double[count];
        second = new double[count];
    }

    /// <summary>The first sample's sequence less the second's, after <see cref="Measure"/>.</summary>
    public ReadOnlySpan<double> Gaps => gaps;

    /// <summary>The first sample's standard deviation less the second's, before they were standardized.</summary>
    public double Spread { get; private set; }

    /// <summary>Blom's plotting position of the i-th of so many sorted values, counted from 0.</summary>
    public static double Position(int i, int count) => (i + 0.625) / (count + 0.25);

    /// <summary>Which of <paramref name="others"/> sorted values stands at that position.</summary>
    public static int Matching(int i, int count, int others) => (int)(others * ((8L * i) + 5) / ((8L * count) + 2));

    /// <summary>Returns the mean squared gap.</summary>
    public double Measure(PooledScores scores, int column)
    {
        var rows = scores.Split(column);
        double[] u = scores.U[column];
        for (int i = 0; i < gaps.Length; i++)
        {
            gaps[i] = u[rows[ofFirst[i]]];
            second[i] = u[rows[ofSecond[i]]];
        }

        Spread = Moments.Standardize(gaps).Deviation - Moments.Standardize(second).Deviation;
        TensorPrimitives.Subtract<double>(gaps, second, gaps);
        return Moments.Dot(gaps, gaps) / gaps.Length;
    }
}
