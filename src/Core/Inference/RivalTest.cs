using OtGof.Inference.NullLaws;

namespace OtGof.Inference;

/// <summary>A classical or plug-in test. A replicate holds its statistic and its own p-value, which is 1 if it has none.</summary>
internal sealed class RivalTest(IRivalTest test, string? pluginHash = null) : HypothesisTest
{
    public override string Name => test.Name;

    public override string? PluginHash => pluginHash;

    public override bool FollowsModel => false;

    public override string? Null => test.Null;

    public override bool UsesFit => false;

    public override string? ReasonToSkip(int n, int p) => test.ReasonToSkip(n, p);

    public override string? PivotalMember(TestSetup setup) =>
        test.SimulateUnder ?? (test.IsAffineInvariant && setup.Model is { IsFreeNormal: true } ? "normal(mean=0, cov=1)" : null);

    public override IReadOnlyList<string> StatisticNames(TestSetup setup) => ["statistic", "p-value"];

    public override IReadOnlyList<Criterion> Criteria(TestSetup setup) =>
        [test.SimulateUnder is null ? new(Combination.SmallPValue, [0, 1]) : new(Combination.LargeValue, [0])];

    public override Func<Statistic> Prepare(TestSetup setup, CancellationToken cancellation) => () => (data, _, _, into, _) =>
    {
        var (statistic, pValue) = test.Compute(data);
        if (!double.IsFinite(statistic) || (test.SimulateUnder is null && pValue is not (>= 0 and <= 1)))
        {
            throw new InputException($"The test {Name} gave no valid result on this data.");
        }

        into[0] = statistic;
        into[1] = Calibrator.Bounded(pValue ?? 1);
    };
}
