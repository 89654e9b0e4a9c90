namespace OtGof.Inference.NullLaws;

/// <summary>
/// The null of a = "auto". The observed replicate is pooled with the B null ones, each of the B + 1 gets a p-value for every
/// scale, and its smallest is T. The statistic is −ln T, and the mean p-value breaks ties. The pool is exchangeable under
/// the null, so the level holds.
/// </summary>
internal sealed class SmallestPValueNull : SimulatedNull
{
    private readonly double[][] columns;
    private readonly OrderedValues[] ordered;

    // For each scale and null replicate, how many null replicates reach it, itself included.
    private readonly int[][] ranks;

    private SmallestPValueNull(double[][] columns, OrderedValues[] ordered, int[][] ranks, double[] statistics)
        : base(statistics) => (this.columns, this.ordered, this.ranks) = (columns, ordered, ranks);

    public static SmallestPValueNull Create(double[][] columns)
    {
        int count = columns[0].Length;
        OrderedValues[] ordered = Array.ConvertAll(columns, column => new OrderedValues(column));
        int[][] ranks = [.. columns.Zip(ordered, (column, sorted) => Array.ConvertAll(column, sorted.CountReaching))];
        return new(columns, ordered, ranks, [.. Enumerable.Range(0, count).Select(b => StatisticOf(ranks.Min(rank => rank[b]), count))]);
    }

    public override Verdict Judge(ReadOnlySpan<double> observed)
    {
        (int Smallest, long Sum) own = (int.MaxValue, 0);
        for (int scale = 0; scale < columns.Length; scale++)
        {
            int rank = 1 + ordered[scale].CountReaching(observed[scale]);
            own = (Math.Min(own.Smallest, rank), own.Sum + rank);
        }

        // Pooling moves a null replicate's rank by at most 1, so only those next to the observed one need a closer look.
        double statistic = StatisticOf(own.Smallest, Count);
        int surelyAhead = own.Smallest > 2 ? Ordered.CountReaching(StatisticOf(own.Smallest - 2, Count)) : 0;
        int ahead = surelyAhead;
        for (int position = surelyAhead, end = Ordered.CountReaching(statistic); position < end; position++)
        {
            ahead += PooledRanks(Ordered.Order[position], observed).CompareTo(own) <= 0 ? 1 : 0;
        }

        return new(statistic, (1 + ahead) / (Count + 1.0));
    }

    public override double[] StatisticsBeside(ReadOnlySpan<double> observed)
    {
        var statistics = new double[Count];
        for (int b = 0; b < Count; b++)
        {
            statistics[b] = StatisticOf(PooledRanks(b, observed).Smallest, Count);
        }

        return statistics;
    }

    private static double StatisticOf(int rank, int count) => Math.Log((count + 1.0) / rank);

    private (int Smallest, long Sum) PooledRanks(int replicate, ReadOnlySpan<double> observed)
    {
        (int Smallest, long Sum) pooled = (int.MaxValue, 0);
        for (int scale = 0; scale < columns.Length; scale++)
        {
            int rank = ranks[scale][replicate] + (OrderedValues.Reaches(observed[scale], columns[scale][replicate]) ? 1 : 0);
            pooled = (Math.Min(pooled.Smallest, rank), pooled.Sum + rank);
        }

        return pooled;
    }
}
