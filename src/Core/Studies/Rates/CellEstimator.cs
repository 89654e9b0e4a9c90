using System.Collections.Concurrent;
using OtGof.Inference;
using OtGof.Inference.NullLaws;
using OtGof.Randomness;

namespace OtGof.Studies.Rates;

/// <summary>Derives a cell's rate, critical value and errors from stored statistics.</summary>
internal sealed class CellEstimator(ReplicateStore store, long seed)
{
    public const string TiesNote =
        "The data has ties and the shared null has none, which may be rejected for that alone. Use warp-speed or bootstrap.";

    // One stream for all cells, so that a cell's error does not depend on which others the study has.
    private readonly StreamKey resampling = StreamKey.FromSeed(seed).With("resampling");
    private readonly ConcurrentDictionary<string, SimulatedNull> nulls = [];

    public CellResult Estimate(Cell cell, Evidence evidence)
    {
        var values = evidence.Observed is null ? null : SeriesValues.Read(evidence.Observed, store);
        var result = new CellResult(cell) { Replicates = values?.Replicates.Length, Failures = values?.Failures };
        return evidence switch
        {
            Evidence.Simulated simulated => AgainstSimulatedNull(result, values, simulated),
            Evidence.Asymptotic asymptotic => AgainstLimit(result, values, asymptotic),
            Evidence.OwnPValues own => WithBinomialRate(result, OwnVerdicts(values!).Count(verdict => verdict.PValue <= cell.Alpha)) with
            {
                NullFailures = own.FailedDraws is { } failed ? Total(failed) : null,
            },
            _ => result with { Note = ((Evidence.Skipped)evidence).Reason },
        };
    }

    public IEnumerable<(int Replicate, double Statistic, double? PValue)> Replicates(Evidence evidence)
    {
        if (evidence.Observed is null)
        {
            return [];
        }

        var values = SeriesValues.Read(evidence.Observed, store);
        var verdicts = evidence switch
        {
            Evidence.OwnPValues => OwnVerdicts(values),
            Evidence.Simulated simulated when NullOf(simulated) is { Count: > 0 } law => values.Map(law.Judge),
            Evidence.Asymptotic asymptotic when LimitOf(asymptotic) is { } law =>
                values.Map(row => new Verdict(row[0], Calibrator.Bounded(law.PValue(row[0])))),
            _ => null,
        };
        return values.Replicates.Select((replicate, i) => (replicate, verdicts?[i].Statistic ?? values.Columns[0][i], verdicts?[i].PValue));
    }

    public SimulatedNull NullOf(Evidence.Simulated evidence) => nulls.GetOrAdd(
        $"{evidence.Null.Condition.Id} {string.Join(' ', evidence.Null.Columns)}",
        _ => SimulatedNull.Of(evidence.Combination, SeriesValues.Read(evidence.Null, store).Columns));

    private static Verdict[] OwnVerdicts(SeriesValues values) => values.Map(row => new Verdict(row[0], row[1]));

    private static CellResult WithBinomialRate(CellResult result, int rejections)
    {
        if (result.Replicates is not (> 0 and int count))
        {
            return result;
        }

        double rate = (double)rejections / count;
        return WithRate(result, rate, Math.Sqrt(rate * (1 - rate) / count), rate);
    }

    // The interval is that of a plain share with this error. A rate of 0 or 1 implies no size, so the resampled mean stands in.
    private static CellResult WithRate(CellResult result, double rate, double se, double meanRate)
    {
        double share = rate is 0 or 1 ? meanRate : rate, count = result.Replicates!.Value;
        double effective = se > 0 ? Math.Min(count, share * (1 - share) / (se * se)) : count;
        var (lower, upper) = WilsonInterval.Of(rate, effective);
        return result with { Rate = rate, Se = se, Lower = lower, Upper = upper, EffectiveReplicates = effective };
    }

    private CellResult AgainstSimulatedNull(CellResult result, SeriesValues? values, Evidence.Simulated evidence)
    {
        var law = NullOf(evidence);
        double alpha = result.Cell.Alpha;
        int nullFailures = store.Failures(evidence.Null.Condition).Count();
        result = result with
        {
            Replicates = result.Replicates ?? law.Count,
            Failures = result.Failures ?? nullFailures,
            NullFailures = evidence.IsPaired ? null : nullFailures,
            Critical = law.Ordered.CriticalValue(alpha),
        };
        if (result.Critical is null)
        {
            return result with { Note = Calibrator.TooFewReplicates(law.Count, alpha) };
        }

        if (values is not { Replicates.Length: > 0 })
        {
            return result with { CriticalSe = ResampledError.OfCriticalValue(law.Ordered, alpha, resampling) };
        }

        var verdicts = values.Map(law.Judge);
        var observed = new OrderedValues(Array.ConvertAll(verdicts, verdict => verdict.Statistic));
        var error = evidence.IsPaired
            ? ResampledError.Paired(observed, law.Ordered, alpha, resampling)
            : ResampledError.Independent(observed, law.Ordered, alpha, resampling);
        double rate = (double)verdicts.Count(verdict => verdict.PValue <= alpha) / verdicts.Length;
        bool hasTies = evidence.HadTies is { } ties && Total(ties) > 0;
        return WithRate(result, rate, error.RateSe, error.MeanRate) with
        {
            CriticalSe = error.CriticalSe,
            HasUnmatchedTies = hasTies,
            Note = hasTies ? TiesNote : null,
        };
    }

    private long Total(Series counts) => (long)SeriesValues.Read(counts, store).Columns[0].Sum();

    private CellResult AgainstLimit(CellResult result, SeriesValues? values, Evidence.Asymptotic evidence) =>
        LimitOf(evidence)?.CriticalValue(result.Cell.Alpha) is { } critical
            ? WithBinomialRate(result, values?.Columns[0].Count(statistic => statistic >= critical) ?? 0) with { Critical = critical }
            : result;

    private AsymptoticNull? LimitOf(Evidence.Asymptotic evidence) =>
        store.BlocksOf(evidence.Spectrum.Id).FirstOrDefault() is { Failures: [] } block ? new(block.Row(0)) : null;
}
