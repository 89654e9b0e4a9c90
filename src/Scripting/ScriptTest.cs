using OtGof.Inference;
using OtGof.Inference.NullLaws;
using OtGof.Randomness;
using OtGof.Scripting.Processes;

namespace OtGof.Scripting;

/// <summary>
/// A script's statistic_NAME, which is calibrated under the user's model, or its pvalue_NAME, a rival that states no null.
/// </summary>
internal sealed class ScriptTest(ScriptFunction function) : HypothesisTest
{
    public override string Name => function.Subject;

    public override string PluginHash => function.Script.Hash;

    public override bool FollowsModel => !HasPValue;

    public override bool UsesFit => false;

    private bool HasPValue => function.Role == Role.PValue;

    public override IReadOnlyList<string> StatisticNames(TestSetup setup) => HasPValue ? ["statistic", "p-value"] : [Name];

    public override IReadOnlyList<Criterion> Criteria(TestSetup setup) =>
        [HasPValue ? new(Combination.SmallPValue, [0, 1]) : new(Combination.LargeValue, [0])];

    public override Func<Statistic> Prepare(TestSetup setup, CancellationToken cancellation) =>
        () => (data, _, key, into, _) => Compute(data, key.With("script"), into);

    public override double Cost(TestSetup setup) => 1e-3 + base.Cost(setup);

    private void Compute(Sample data, StreamKey seed, Span<double> into)
    {
        var request = new Request(Operation.Test, new(function.Name), seed) { Data = data };
        double[] returned = function.Call(request).Numbers;
        function.CheckSeedOnce(() => function.Call(request).Numbers.SequenceEqual(returned) ? null : ScriptFunction.Unrepeatable);

        double statistic = returned[0], pValue = returned[1];
        if (HasPValue ? pValue is not (>= 0 and <= 1) : !double.IsFinite(statistic))
        {
            throw function.Error(HasPValue
                ? $"returned {ScriptFunction.Words(pValue)}, not a p-value between 0 and 1."
                : $"returned {ScriptFunction.Words(statistic)}, not a finite statistic.");
        }

        into[0] = double.IsFinite(statistic) ? statistic : pValue;
        if (HasPValue)
        {
            into[1] = Calibrator.Bounded(pValue);
        }
    }
}
