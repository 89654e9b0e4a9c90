namespace OtGof.Inference.NullLaws;

/// <summary>
/// The null of a = "auto". With T a replicate's smallest p-value, the statistic is −ln T, and the mean p-value breaks ties.
/// </summary>
internal sealed class SmallestPValueNull(NullRanks ranks) : SimulatedNull(ranks.Map(own => StatisticOf(own.Min(), ranks.Count)))
{
    public override Verdict Judge(ReadOnlySpan<double> observed)
    {
        var own = Summarize(ranks.OfObserved(observed));

        // Pooling moves a null replicate's rank by at most 1, so only those next to the observed one need a closer look.
        double statistic = StatisticOf(own.Smallest, Count);
        int surelyAhead = own.Smallest > 2 ? Ordered.CountReaching(StatisticOf(own.Smallest - 2, Count)) : 0;
        int ahead = surelyAhead;
        for (int position = surelyAhead, end = Ordered.CountReaching(statistic); position < end; position++)
        {
            ahead += Summarize(ranks.Of(Ordered.Order[position], observed)).CompareTo(own) <= 0 ? 1 : 0;
        }

        return new(statistic, (1 + ahead) / (Count + 1.0));
    }

    public override double[] StatisticsBeside(ReadOnlySpan<double> observed) => ranks.Map(own => StatisticOf(own.Min(), Count), observed);

    private static double StatisticOf(int rank, int count) => Math.Log((count + 1.0) / rank);

    private static (int Smallest, long Sum) Summarize(int[] own) => (own.Min(), own.Sum(rank => (long)rank));
}
