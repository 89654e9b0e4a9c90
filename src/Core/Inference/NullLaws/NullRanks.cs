namespace OtGof.Inference.NullLaws;

/// <summary>
/// The ranks of B null replicates in each of several statistics, 1 for the largest. Pooled with an observed replicate, each of
/// the B + 1 has a p-value for every statistic: its rank over B + 1. The pool is exchangeable under the null, so any
/// combination of these p-values holds its level.
/// </summary>
internal sealed class NullRanks
{
    private readonly double[][] columns;
    private readonly OrderedValues[] ordered;
    private readonly int[][] ranks;

    public NullRanks(double[][] columns)
    {
        this.columns = columns;
        ordered = Array.ConvertAll(columns, column => new OrderedValues(column));
        ranks = [.. columns.Zip(ordered, (column, sorted) => Array.ConvertAll(column, sorted.CountReaching))];
    }

    public int Count => columns[0].Length;

    public int Width => columns.Length;

    public int[] OfObserved(ReadOnlySpan<double> observed)
    {
        var own = new int[Width];
        for (int column = 0; column < Width; column++)
        {
            own[column] = 1 + ordered[column].CountReaching(observed[column]);
        }

        return own;
    }

    /// <summary>A null replicate's ranks among the others and, unless it is empty, <paramref name="observed"/>.</summary>
    public int[] Of(int replicate, ReadOnlySpan<double> observed = default)
    {
        var pooled = new int[Width];
        for (int column = 0; column < Width; column++)
        {
            bool isPassed = !observed.IsEmpty && OrderedValues.Reaches(observed[column], columns[column][replicate]);
            pooled[column] = ranks[column][replicate] + (isPassed ? 1 : 0);
        }

        return pooled;
    }

    /// <summary>One number from the ranks of each null replicate.</summary>
    public double[] Map(Func<int[], double> combine, ReadOnlySpan<double> observed = default)
    {
        var combined = new double[Count];
        for (int replicate = 0; replicate < Count; replicate++)
        {
            combined[replicate] = combine(Of(replicate, observed));
        }

        return combined;
    }
}
