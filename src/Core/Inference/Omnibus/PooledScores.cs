using System.Numerics.Tensors;
using OtGof.Models;
using OtGof.Numerics;
using OtGof.Randomness;

namespace OtGof.Inference.Omnibus;

/// <summary>
/// Two samples pooled column by column: their normal scores U, those scores whitened, V, and which rows belong to the first
/// sample. Holds buffers: one for each thread.
/// </summary>
internal sealed class PooledScores
{
    private const double SmallestEigenvalue = 1e-10;
    private readonly Scales scales;
    private readonly int[][] ascending;
    private readonly int[] split;
    private readonly double[] sorted;

    public PooledScores(Scales scales, int p)
    {
        this.scales = scales;
        Values = Moments.Columns(p, N + M);
        U = Moments.Columns(p, N + M);
        V = Moments.Columns(p, N + M);
        SquaredRadii = new double[N + M];
        Weights = new double[N + M];
        ascending = [.. Enumerable.Range(0, p + 1).Select(_ => new int[N + M])];
        split = new int[N + M];
        sorted = new double[N + M];
    }

    public int N => scales.N;

    public int M => scales.M;

    public int P => U.Length;

    public double[][] Values { get; }

    public double[][] U { get; }

    public double[][] V { get; }

    public double[] SquaredRadii { get; }

    /// <summary>
    /// 1/n for a row of the first sample and −1/m for one of the second, so that a weighted sum is a difference of means.
    /// </summary>
    public double[] Weights { get; }

    /// <summary>With <paramref name="separately"/>, each sample is scored by itself, which leaves only its copula.</summary>
    public void Set(Sample first, Sample second, bool separately)
    {
        Weights.AsSpan(0, N).Fill(1.0 / N);
        Weights.AsSpan(N).Fill(-1.0 / M);
        for (int column = 0; column < P; column++)
        {
            Columns.Copy(first, column, Values[column]);
            Columns.Copy(second, column, Values[column].AsSpan(N));
            Sort(Values[column], column);
            if (separately)
            {
                ScoreSeparately(column, U[column]);
            }
            else
            {
                scales.Pooled.Assign(ascending[column], Values[column], U[column]);
            }
        }

        Whiten();
    }

    /// <summary>Deals the rows out to the two samples at random.</summary>
    public void Shuffle(RandomStream random)
    {
        for (int row = 0; row < split.Length; row++)
        {
            split[row] = row;
        }

        random.ShuffleFront(split, N);
        Array.Fill(Weights, -1.0 / M);
        foreach (int row in split.AsSpan(0, N))
        {
            Weights[row] = 1.0 / N;
        }
    }

    /// <summary>A row's value in a column, or its radius in the column after the last.</summary>
    public double Value(int column, int row) => column < P ? Values[column][row] : Math.Sqrt(SquaredRadii[row]);

    /// <summary>Lets <see cref="Split"/> take the radii, as the column after the last.</summary>
    public void SortRadii() => Sort(SquaredRadii, P);

    /// <summary>The rows of the first sample in ascending order of a column, then those of the second. Valid until the next call.</summary>
    public ReadOnlySpan<int> Split(int column)
    {
        int first = 0, second = N;
        foreach (int row in ascending[column])
        {
            // Without a branch, which no processor could predict.
            int isSecond = (int)(BitConverter.DoubleToUInt64Bits(Weights[row]) >> 63);
            split[first + (isSecond * (second - first))] = row;
            first += 1 - isSecond;
            second += isSecond;
        }

        return split;
    }

    public void ScoreSeparately(int column, Span<double> into)
    {
        var rows = Split(column);
        scales.First.Assign(rows[..N], Values[column], into);
        scales.Second.Assign(rows[N..], Values[column], into);
    }

    private void Sort(double[] values, int column)
    {
        values.CopyTo(sorted, 0);
        RadixSort.Sort(sorted, ascending[column]);
    }

    private void Whiten()
    {
        var correlation = new double[P, P];
        for (int j = 0; j < P; j++)
        {
            for (int k = 0; k <= j; k++)
            {
                correlation[j, k] = correlation[k, j] = Moments.Dot(U[j], U[k]) / (N + M);
            }
        }

        var (values, vectors) = SymmetricMatrix.Eigen(correlation);
        var root = SquareMatrix.Sandwich(vectors, Array.ConvertAll(values, value => value > SmallestEigenvalue ? 1 / Math.Sqrt(value) : 0));
        Array.Clear(SquaredRadii);
        for (int j = 0; j < P; j++)
        {
            TensorPrimitives.Multiply(U[0], root[0, j], V[j]);
            for (int k = 1; k < P; k++)
            {
                TensorPrimitives.MultiplyAdd(U[k], root[k, j], V[j], V[j]);
            }

            TensorPrimitives.MultiplyAdd<double>(V[j], V[j], SquaredRadii, SquaredRadii);
        }
    }

    /// <summary>The scores for samples of n and m rows, which all threads share.</summary>
    internal sealed record Scales(int N, int M)
    {
        public NormalScores Pooled { get; } = new(N + M);

        public NormalScores First { get; } = new(N);

        public NormalScores Second { get; } = new(M);
    }
}
