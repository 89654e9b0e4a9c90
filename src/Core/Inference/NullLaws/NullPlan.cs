using OtGof.Randomness;

namespace OtGof.Inference.NullLaws;

/// <summary>Which null replicates to compute, and how.</summary>
/// <param name="Key">With a replicate's number, names its random streams.</param>
/// <param name="Count">B.</param>
/// <param name="Width">The number of statistics in a replicate.</param>
internal sealed record NullPlan(StreamKey Key, int Count, int Width)
{
    /// <summary>The further numbers that the first replicates give, to explain a result with.</summary>
    public int Details { get; init; }

    public int Threads { get; init; } = 1;

    public IProgress<double>? Progress { get; init; }

    /// <summary>Whether a replicate reaches the observed one. If given, the run ends once enough have.</summary>
    public Predicate<double[]>? Exceeds { get; init; }

    public int ExceedancesToStop { get; private init; } = int.MaxValue;

    /// <summary>The null replicates of a single test.</summary>
    public static NullPlan Of(TestOptions options, int width) => new(KeyOf(options.Seed), options.Bootstrap, width)
    {
        Threads = Math.Min(options.Threads ?? Environment.ProcessorCount, options.Bootstrap),
        Progress = options.Progress,

        // One more than the critical rank: by then the full run could not reject either, so stopping never changes the decision.
        ExceedancesToStop = Math.Max(10, OrderedValues.CriticalRank(options.Alpha, options.Bootstrap) + 1),
    };

    private static StreamKey KeyOf(long seed) => StreamKey.FromSeed(seed).With("null");
}
