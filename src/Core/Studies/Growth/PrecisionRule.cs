using OtGof.Inference;
using OtGof.Studies.Rates;

namespace OtGof.Studies.Growth;

/// <summary>
/// Decides how many replicates each condition still needs. It reckons in effective replicates E: a rate from R replicates against
/// a null of B has 1/E = a/R + b/B, and a and b are estimated from the rate's error so far.
/// </summary>
internal sealed class PrecisionRule(double precision, int ceiling)
{
    private const int FewestReplicates = 200;

    // An estimate of the need is rough when it is far off, and a round is not worth its wait for a few replicates.
    private const double LargestStep = 4, SmallestStep = 1.1;

    // Keeps rounding from deciding about a count that is exactly enough, as 2,500 is for a rate of one half at 0.01.
    private const double Slack = 1 + 1e-9;

    /// <summary>A simulated null serves many conditions, so it may outgrow them.</summary>
    private int NullCeiling => (int)Math.Clamp(10L * ceiling, 10_000, SettingLimits.Replicates);

    /// <summary>Warp-speed takes its critical value from the same replicates, and ten of them should lie beyond it.</summary>
    public static int FirstCount(double alpha, int ceiling) => (int)Math.Min(ceiling, Math.Max(FewestReplicates, 10 / alpha));

    public static string CeilingNote(double precision) => $"The ceiling on replicates came before the precision of {precision}.";

    /// <summary>The error is small enough, and neither end of the interval is further off than that error would put it.</summary>
    public bool IsMet(CellResult row) => row.Se <= precision * Slack && row.EffectiveReplicates * Slack >= Needed(row.Rate!.Value);

    /// <summary>For a finished study.</summary>
    public CellResult Annotate(CellResult row) => row.Rate is null || IsMet(row) ? row : row with
    {
        IsAtCeiling = true,
        Note = $"{CeilingNote(precision)} {row.Note}".TrimEnd(),
    };

    /// <summary>The new counts of the conditions that must grow, by their ids.</summary>
    public Dictionary<string, int> Grow(IEnumerable<(CellResult Row, Evidence Evidence)> cells)
    {
        Dictionary<string, int> counts = [];
        void Ask(Condition condition, double wanted, int max)
        {
            double now = condition.Replicates;
            if (wanted > now && now < max)
            {
                int count = (int)Math.Min(max, Math.Ceiling(Math.Clamp(wanted, SmallestStep * now, LargestStep * now)));
                counts[condition.Id] = Math.Max(count, counts.GetValueOrDefault(condition.Id));
            }
        }

        // A cell whose replicates all failed would only fail more often.
        var open = cells.Where(cell => cell.Row.Replicates > 0 && !IsMet(cell.Row)).ToLookup(cell => cell.Row.Rate is not null);
        foreach (var (row, evidence) in open[false])
        {
            // The null has too few replicates to give a critical value.
            if (evidence is Evidence.Simulated { Null.Condition: var tooSmall } simulated && row.NullFailures != tooSmall.Replicates)
            {
                Ask(tooSmall, double.PositiveInfinity, simulated.IsPaired ? ceiling : NullCeiling);
            }
        }

        var needs = open[true].Select(cell => NeedOf(cell.Row, cell.Evidence)).ToList();
        foreach (var sharing in needs.Where(need => need.Null is not null).GroupBy(need => need.Null!))
        {
            Ask(sharing.Key, CheapestNullCount(sharing), NullCeiling);
        }

        foreach (var need in needs)
        {
            // While the null is far too small, a condition takes only what it would need beside a perfect one.
            int nullCount = need.Null is { } law ? counts.GetValueOrDefault(law.Id, law.Replicates) : 1;
            bool waitsForNull = need.Null is { } grown && nullCount >= LargestStep * grown.Replicates;
            Ask(need.Observed, waitsForNull ? need.Own / need.Allowed : need.OwnCount(nullCount), ceiling);
        }

        return counts;
    }

    // The interval's longer arm points towards one half, and must end within the margin. So a rate of 0 has a need too.
    private double Needed(double rate)
    {
        double farEnd = Math.Min(0.5, Math.Min(rate, 1 - rate) + (WilsonInterval.Z * precision));
        return farEnd * (1 - farEnd) / (precision * precision);
    }

    // The B at which a null and the conditions that share it take the fewest replicates together. That total is convex in B.
    private double CheapestNullCount(IGrouping<Condition, Need> sharing)
    {
        var conditions = sharing.ToLookup(need => need.Observed);
        double Total(double nullCount) =>
            nullCount + conditions.Sum(needs => Math.Max(needs.Key.Replicates, needs.Max(need => need.OwnCount(nullCount))));

        double count = Math.Max(sharing.Key.Replicates, sharing.Max(need => need.NullCount(ceiling)));
        while (count < NullCeiling && (double.IsInfinity(Total(count)) || Total(SmallestStep * count) < Total(count)))
        {
            count *= SmallestStep;
        }

        return count;
    }

    private Need NeedOf(CellResult row, Evidence evidence)
    {
        var observed = evidence.Observed!.Condition;
        double now = 1 / row.EffectiveReplicates!.Value;
        double allowed = Math.Min(1 / Needed(row.Rate!.Value), now * Math.Pow(precision / row.Se!.Value, 2));
        if (evidence is not Evidence.Simulated { IsPaired: false, Null.Condition: var law })
        {
            return new(observed, now * observed.Replicates, null, 0, allowed);
        }

        double own = 1.0 / row.Replicates!.Value;
        return new(observed, own * observed.Replicates, law, Math.Max(0, now - own) * law.Replicates, allowed);
    }

    /// <summary>A rate is precise enough once Own/R + OfNull/B is at most Allowed.</summary>
    private sealed record Need(Condition Observed, double Own, Condition? Null, double OfNull, double Allowed)
    {
        /// <summary>The B that makes up for this R, or 0 if none can.</summary>
        public double NullCount(int ownCount) => Allowed - (Own / ownCount) is > 0 and var room ? OfNull / room : 0;

        /// <summary>The R that makes up for this B, or infinity if none can.</summary>
        public double OwnCount(double nullCount) => Own / Math.Max(0, Allowed - (OfNull / nullCount));
    }
}
