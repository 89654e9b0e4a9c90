namespace OtGof.Inference.NullLaws;

internal readonly record struct Verdict(double Statistic, double PValue);

/// <summary>B simulated null replicates, against which observed ones get their p-values.</summary>
internal abstract class SimulatedNull(double[] statistics)
{
    /// <summary>Each null replicate's reported statistic, in the order of simulation.</summary>
    public double[] Statistics => statistics;

    public OrderedValues Ordered { get; } = new(statistics);

    public int Count => statistics.Length;

    /// <summary>One column is a plain statistic; several are the scales that a = "auto" chooses among.</summary>
    public static SimulatedNull Of(double[][] columns) => columns.Length == 1 ? new Plain(columns[0]) : SmallestPValueNull.Create(columns);

    /// <summary>The p-value is (1 + #{null ≥ observed})/(B + 1).</summary>
    public abstract Verdict Judge(ReadOnlySpan<double> observed);

    /// <summary>The null statistics as they stand beside this observed replicate.</summary>
    public virtual double[] StatisticsBeside(ReadOnlySpan<double> observed) => statistics;

    private sealed class Plain(double[] statistics) : SimulatedNull(statistics)
    {
        public override Verdict Judge(ReadOnlySpan<double> observed) =>
            new(observed[0], (1 + Ordered.CountReaching(observed[0])) / (Count + 1.0));
    }
}
