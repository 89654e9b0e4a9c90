namespace OtGof.Inference.NullLaws;

/// <summary>The null of a test whose statistic is the sum of the reciprocals of its parts' p-values.</summary>
internal sealed class ReciprocalPValuesNull(NullRanks ranks) : SimulatedNull(ranks.Map(own => StatisticOf(own, ranks.Count)))
{
    public override Verdict Judge(ReadOnlySpan<double> observed)
    {
        double statistic = StatisticOf(ranks.OfObserved(observed), Count);

        // Pooling raises ranks by at most 1, which lowers a sum S of their reciprocals to no less than S/(1 + S). So only the
        // null replicates a little above the observed one need a closer look.
        double sum = statistic / (Count + 1.0);
        int surelyAhead = sum < 1 ? Ordered.CountExceeding(statistic / (1 - sum)) : 0;
        int ahead = surelyAhead;
        for (int position = surelyAhead, end = Ordered.CountReaching(statistic); position < end; position++)
        {
            double pooled = StatisticOf(ranks.Of(Ordered.Order[position], observed), Count);
            ahead += OrderedValues.Reaches(pooled, statistic) ? 1 : 0;
        }

        return new(statistic, (1 + ahead) / (Count + 1.0));
    }

    public override double[] StatisticsBeside(ReadOnlySpan<double> observed) => ranks.Map(own => StatisticOf(own, Count), observed);

    private static double StatisticOf(int[] own, int count) => own.Sum(rank => (count + 1.0) / rank);
}
