namespace OtGof.Inference.NullLaws;

internal readonly record struct Verdict(double Statistic, double PValue);

/// <summary>B simulated null replicates, against which observed ones get their p-values.</summary>
internal abstract class SimulatedNull(double[] statistics)
{
    /// <summary>Each null replicate's reported statistic, in the order of simulation.</summary>
    public double[] Statistics => statistics;

    public OrderedValues Ordered { get; } = new(statistics);

    public int Count => statistics.Length;

    /// <summary>From one array of null values for each statistic that is combined.</summary>
    public static SimulatedNull Of(Combination combination, double[][] columns) => combination switch
    {
        Combination.SmallestPValue => new SmallestPValueNull(new NullRanks(columns)),
        Combination.ReciprocalPValues => new ReciprocalPValuesNull(new NullRanks(columns)),
        _ => new Plain(combination, Array.ConvertAll(columns[^1], value => Score(combination, [value]))),
    };

    /// <summary>The statistic of a replicate that can be scored alone.</summary>
    public static double Score(Combination combination, ReadOnlySpan<double> values) =>
        combination == Combination.SmallPValue ? 0 - Math.Log(values[^1]) : values[^1];

    /// <summary>The p-value is (1 + #{null ≥ observed})/(B + 1).</summary>
    public abstract Verdict Judge(ReadOnlySpan<double> observed);

    /// <summary>The null statistics as they stand beside this observed replicate.</summary>
    public virtual double[] StatisticsBeside(ReadOnlySpan<double> observed) => statistics;

    private sealed class Plain(Combination combination, double[] statistics) : SimulatedNull(statistics)
    {
        public override Verdict Judge(ReadOnlySpan<double> observed)
        {
            double statistic = Score(combination, observed);
            return new(statistic, (1 + Ordered.CountReaching(statistic)) / (Count + 1.0));
        }
    }
}
