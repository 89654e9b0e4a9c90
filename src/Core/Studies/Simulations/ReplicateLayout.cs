using OtGof.Inference;
using OtGof.Inference.NullLaws;

namespace OtGof.Studies.Simulations;

/// <summary>
/// Where each value stands in a stored replicate of a test. The worker that writes it and the planner that reads it both ask here.
/// <list type="bullet">
/// <item>Against a null that is simulated apart: the statistics, then, if ties are part of the null, whether the data had any.</item>
/// <item>Under warp-speed: the statistics, then those of the bootstrap draw.</item>
/// <item>Under the bootstrap: each criterion's statistic and p-value, then the number of failed draws.</item>
/// </list>
/// </summary>
internal sealed record ReplicateLayout(int Statistics, IReadOnlyList<Criterion> Criteria, Resampling Resampling, bool KeepsTies)
{
    public int Width => Resampling switch
    {
        { Bootstrap: > 0 } => FailedDraws + 1,
        { WarpSpeed: true } => 2 * Statistics,
        _ => Statistics + (HadTies is null ? 0 : 1),
    };

    public Range Observed => ..Statistics;

    public Range Resampled => Statistics..(2 * Statistics);

    public int? HadTies => KeepsTies && Resampling == Resampling.None ? Statistics : null;

    public int FailedDraws => 2 * Criteria.Count;

    public static ReplicateLayout Of(HypothesisTest test, TestSetup setup, Resampling resampling) =>
        new(test.StatisticNames(setup).Count, test.Criteria(setup), resampling, TiePattern.IsPartOfNull(test, setup.Model));

    public int[] ResampledColumns(int criterion) => Array.ConvertAll(Criteria[criterion].Columns, column => Statistics + column);

    /// <summary>The columns of the statistic and of the p-value.</summary>
    public static int[] VerdictColumns(int criterion) => [2 * criterion, (2 * criterion) + 1];

    public static void Write(Verdict verdict, int criterion, Span<double> replicate)
    {
        int[] columns = VerdictColumns(criterion);
        replicate[columns[0]] = verdict.Statistic;
        replicate[columns[1]] = verdict.PValue;
    }
}

/// <summary>The draws from the fitted model within each replicate: one for warp-speed, or B for the full bootstrap.</summary>
internal readonly record struct Resampling(bool WarpSpeed, int Bootstrap)
{
    public static Resampling None => default;

    public int Draws => WarpSpeed ? 1 : Bootstrap;
}
