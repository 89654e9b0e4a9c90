using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using OtGof.Randomness;

namespace OtGof.Inference.Omnibus;

/// <summary>
/// The part ΣΣ wᵢwⱼ exp(−2‖Vᵢ − Vⱼ‖²/p). Beyond 2,000 rows the kernel is replaced by fixed random Fourier features (Rahimi and
/// Recht, 2007), which take linear time; the test stays valid, because the null replicates use them too. Terms are in single
/// precision and their sums in double. Each lane works alone and nothing is fused, so all processors give the same bits.
/// Holds buffers: one for each thread.
/// </summary>
internal sealed unsafe class JointKernel
{
    public const int MaxExactRows = 2000;
    private const int Lanes = 16, Frequencies = 256, RowsInAPartialSum = 256;

    // Adding and subtracting this rounds a float to a whole number, which the sum holds in its lowest bits.
    private const float Rounder = 12582912;
    private readonly int count, p;
    private readonly float[] rows, weights, squares, lanes;

    public JointKernel(int count, int p, int maxExactRows = MaxExactRows)
    {
        this.count = count;
        this.p = p;
        IsExact = count <= maxExactRows;

        // The rows that fill up the last block have no weight.
        int padded = (count + Lanes - 1) / Lanes * Lanes;
        rows = new float[padded * p];
        weights = new float[padded];
        squares = new float[IsExact ? padded : 0];
        lanes = IsExact ? new float[Lanes * p] : DrawFrequencies(p);
    }

    private bool IsExact { get; }

    public double Of(double[][] columns, double[] rowWeights, CancellationToken cancellation)
    {
        // Scaled so that the kernel is 2 to the power of minus the squared distance.
        double scale = IsExact ? Math.Sqrt(2 / (p * Math.Log(2))) : 1;
        for (int row = 0; row < count; row++)
        {
            weights[row] = (float)rowWeights[row];
            for (int j = 0; j < p; j++)
            {
                rows[(row * p) + j] = (float)(scale * columns[j][row]);
            }
        }

        return IsExact ? SumOverPairs() : SumOverFrequencies(cancellation);
    }

    // In whole turns, for sixteen frequencies at a time and within them column by column.
    private static float[] DrawFrequencies(int p)
    {
        var random = StreamKey.FromSeed(0).With("frequencies").Open();
        return [.. Enumerable.Range(0, Frequencies * p).Select(_ => (float)(random.NextNormal() / (Math.PI * Math.Sqrt(p))))];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Dot(float* lanes, float* row, int p)
    {
        var sum = Vector512.Load(lanes) * row[0];
        for (int j = 1; j < p; j++)
        {
            sum += Vector512.Load(lanes + (j * Lanes)) * row[j];
        }

        return sum;
    }

    // Taylor's series of 2^x for |x| ≤ ½, with the whole part added to the exponent's bits.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> PowerOfTwo(Vector512<float> exponent)
    {
        exponent = Vector512.MaxNative(exponent, Vector512.Create(-80f));
        var whole = exponent + Vector512.Create(Rounder);
        var x = exponent - (whole - Vector512.Create(Rounder));
        var series = (x * 1.5403530e-4f) + Vector512.Create(1.3333558e-3f);
        series = (series * x) + Vector512.Create(9.6181291e-3f);
        series = (series * x) + Vector512.Create(5.5504109e-2f);
        series = (series * x) + Vector512.Create(0.24022651f);
        series = (series * x) + Vector512.Create(0.69314718f);
        series = (series * x) + Vector512<float>.One;
        return (series.AsInt32() + (whole.AsInt32() << 23)).AsSingle();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTo(Span<double> sums, Vector512<float> partial, double factor)
    {
        ((Vector512.WidenLower(partial) * factor) + Vector512.Create<double>(sums)).CopyTo(sums);
        ((Vector512.WidenUpper(partial) * factor) + Vector512.Create<double>(sums[(Lanes / 2)..])).CopyTo(sums[(Lanes / 2)..]);
    }

    private double SumOverPairs()
    {
        Span<double> sums = stackalloc double[Lanes];
        double total = 0;
        for (int block = 0; block < weights.Length; block += Lanes)
        {
            LoadBlock(block);
            sums.Clear();
            for (int other = 0; other <= block; other += Lanes)
            {
                AddTo(sums, KernelSums(block, other), other == block ? 1 : 2);
            }

            for (int lane = 0; lane < Lanes; lane++)
            {
                total += weights[block + lane] * sums[lane];
            }
        }

        return Math.Max(0, total);
    }

    private void LoadBlock(int block)
    {
        for (int lane = 0; lane < Lanes; lane++)
        {
            float square = 0;
            for (int j = 0; j < p; j++)
            {
                float value = rows[((block + lane) * p) + j];
                lanes[(j * Lanes) + lane] = 2 * value;
                square += value * value;
            }

            squares[block + lane] = square;
        }
    }

    /// <summary>For each row of the loaded block, the weighted sum of its kernel values with the rows of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector512<float> KernelSums(int block, int other)
    {
        var own = Vector512.Create(squares, block);
        var sum = Vector512<float>.Zero;
        fixed (float* loaded = lanes, all = rows)
        {
            for (int row = other; row < other + Lanes; row++)
            {
                sum += PowerOfTwo(Dot(loaded, all + (row * p), p) - own - Vector512.Create(squares[row])) * weights[row];
            }
        }

        return sum;
    }

    // The mean over the frequencies of |Σ w exp(2ix)|². As Σw = 0, that is 4(Σ w sin²x)² + 4(Σ w sin x cos x)².
    private double SumOverFrequencies(CancellationToken cancellation)
    {
        Span<double> sums = stackalloc double[2 * Frequencies];
        for (int first = 0; first < count; first += RowsInAPartialSum)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int frequency = 0; frequency < Frequencies; frequency += Lanes)
            {
                AddFeatures(frequency, first, Math.Min(count, first + RowsInAPartialSum), sums[(2 * frequency)..]);
            }
        }

        double total = 0;
        foreach (double sum in sums)
        {
            total += sum * sum;
        }

        return 4 * total / Frequencies;
    }

    // Three digits of the sine and the cosine are plenty: any fixed features make a valid test.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddFeatures(int frequency, int first, int end, Span<double> sums)
    {
        var even = Vector512<float>.Zero;
        var odd = Vector512<float>.Zero;
        fixed (float* frequencies = &lanes[frequency * p], all = rows)
        {
            for (int row = first; row < end; row++)
            {
                var turns = Dot(frequencies, all + ((long)row * p), p);
                var x = turns - (turns + Vector512.Create(Rounder) - Vector512.Create(Rounder));
                var square = x * x;
                var sine = (square * -0.5992645f) + Vector512.Create(2.5501640f);
                sine = (sine * square) - Vector512.Create(5.1677128f);
                sine = ((sine * square) + Vector512.Create(MathF.PI)) * x;
                var cosine = (square * -1.3352628f) + Vector512.Create(4.0587121f);
                cosine = (cosine * square) - Vector512.Create(4.9348022f);
                cosine = (cosine * square) + Vector512<float>.One;
                var weighted = sine * weights[row];
                even += weighted * sine;
                odd += weighted * cosine;
            }
        }

        AddTo(sums, even, 1);
        AddTo(sums[Lanes..], odd, 1);
    }
}
