using OtGof.Inference.NullLaws;
using OtGof.Studies.Rates;

namespace OtGof.Studies.Comparisons;

/// <summary>
/// A rate as a sum over replicates. To first order, a simulated critical value that is too high by a share δ of the null law costs
/// the rate δ times the slope of the size–power curve, so the null replicates count too, with that slope as a negative weight.
/// </summary>
internal sealed record Rejections(Share Observed, Share? Null)
{
    public static Rejections Of(StudyResults results, int row)
    {
        double alpha = results.Rows[row].Cell.Alpha;
        var replicates = results.ReplicatesOf(row).ToList();
        var observed = new Share(
            new([.. replicates.Where(one => one.PValue <= alpha).Select(one => one.Replicate)]),
            new([.. replicates.Select(one => one.Replicate)]));
        if (results.Plan.Evidence[row] is not Evidence.Simulated simulated)
        {
            return new(observed, null);
        }

        var law = results.NullLawOf(simulated).Ordered;
        int[] numbers = SeriesValues.Read(simulated.Null with { Columns = [] }, results.Store).Replicates;
        int rank = OrderedValues.CriticalRank(alpha, law.Count);

        // The slope is taken over the ranks within two standard errors of the critical one.
        int reach = (int)Math.Ceiling(2 * Math.Sqrt(rank));
        int first = Math.Max(1, rank - reach);
        int last = Math.Min(law.Count, rank + reach);
        int between = replicates.Count(one => one.Statistic > law[last - 1] && one.Statistic <= law[first - 1]);
        double slope = (double)between / replicates.Count * law.Count / Math.Max(1, last - first);
        return new(observed, new(new([.. law.Order.Take(rank).Select(index => numbers[index])]), new(numbers), -slope));
    }

    /// <summary>This rate less the other, on the replicates that both have. Null if they have none in common.</summary>
    public Difference? Less(Rejections other)
    {
        var common = Observed.All.Intersect(other.Observed.All);
        if (common.Count == 0)
        {
            return null;
        }

        var own = Observed.Within(common);
        var others = other.Observed.Within(common);
        Share[] terms = [.. new[] { own, Null, Negated(others), Negated(other.Null) }.OfType<Share>()];
        double variance = terms.Sum(term => terms.Sum(term.CovarianceWith));
        int both = own.Beyond.CountShared(others.Beyond);
        return new(common.Count, own.Beyond.Count - both, others.Beyond.Count - both, Math.Sqrt(Math.Max(0, variance)));
    }

    private static Share? Negated(Share? share) => share is null ? null : share with { Weight = -share.Weight };
}
