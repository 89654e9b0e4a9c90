using OtGof.Inference.NullLaws;
using OtGof.Inference.References;
using OtGof.Models;
using OtGof.Randomness;

namespace OtGof.Inference.Omnibus;

/// <summary>
/// OtGof's own test. Like the paper's it compares the data with a reference on ranks, but it ranks each column alone and asks
/// eight questions at once, so it keeps its power in many dimensions and can say what is wrong.
/// </summary>
internal sealed class OmnibusTest : HypothesisTest
{
    private OmnibusTest()
    {
    }

    public static OmnibusTest Instance { get; } = new();

    public override string Name => "omnibus";

    public override bool KeepsTies => true;

    public override IReadOnlyList<string> SettingKeys { get; } = ["m", "reference"];

    public static Part[] PartsOf(TestSetup setup) => Parts.Asked(IsOfCopula(setup));

    /// <summary>The second sample, or the reference that the data was compared with.</summary>
    public static Sample ReferenceOf(TestRun run) =>
        run.Second ?? NewPooler(run.Design.Setup).ReferenceInDataUnits(run.Data, run.Fitted!, Pooler.Stream(run.Key));

    public static bool IsOfCopula(TestSetup setup) => setup.Model is { HasRankMargins: true };

    public override TestSettings Configure(TestOptions options, NullModel? model, int n, int p) =>
        TestSettings.OfReference(options, model, n, p, ReferenceKind.Grid);

    public override IReadOnlyList<string> StatisticNames(TestSetup setup) => Array.ConvertAll(PartsOf(setup), part => Spelling.Of(part));

    public override IReadOnlyList<Criterion> Criteria(TestSetup setup) =>
        [new(Combination.ReciprocalPValues, [.. Enumerable.Range(0, PartsOf(setup).Length)])];

    public override int DetailCount(TestSetup setup) => new DetailLayout(setup.N, setup.P).Count;

    public override Func<Statistic> Prepare(TestSetup setup, CancellationToken cancellation)
    {
        var scales = new PooledScores.Scales(setup.N, setup.Settings.M!.Value);
        return () =>
        {
            var pooler = NewPooler(setup);
            var scores = new PooledScores(scales, setup.P);
            var measure = Measure(setup, scores);
            return (data, fitted, key, into, token) =>
            {
                scores.Set(data, pooler.ReferenceInDataUnits(data, fitted!, Pooler.Stream(key)), IsOfCopula(setup));
                measure(key, into, token);
            };
        };
    }

    // The pooled scores do not depend on which sample a row is in, so a permutation only shuffles the weights.
    public override (double[] Observed, Func<Replicator> NewPermutation) Compare(
        TestSetup setup, Sample first, Sample second, StreamKey key, CancellationToken cancellation)
    {
        var scales = new PooledScores.Scales(first.Rows, second.Rows);
        var pooled = new PooledScores(scales, setup.P);
        pooled.Set(first, second, separately: false);
        var observed = new double[PartsOf(setup).Length + DetailCount(setup)];
        Measure(setup, pooled)(key, observed, cancellation);
        return (observed, NewPermutation);

        Replicator NewPermutation()
        {
            var scores = new PooledScores(scales, setup.P);
            scores.Set(first, second, separately: false);
            var measure = Measure(setup, scores);
            return (replicate, into, token) =>
            {
                scores.Shuffle(replicate.Open());
                measure(replicate, into, token);
            };
        }
    }

    public override TestResult Explain(TestResult result, TestRun run)
    {
        var diagnosis = new Diagnosis(run, result.Options.Alpha, result.Rejects);
        return result with
        {
            Parts = diagnosis.Parts,
            Findings = FindingText.Of(diagnosis),
            Misfit = diagnosis.Misfit,
            Warnings = [.. result.Warnings, .. result.Rejects ? [] : BlindSpots.Warnings(run)],
            Diagnosis = diagnosis,
            Diagnostics = new(() => Picture(run)),
        };
    }

    public override double Cost(TestSetup setup)
    {
        double rows = setup.N + setup.Settings.M!.Value, p = setup.P;
        double joint = rows <= JointKernel.MaxExactRows ? rows / 2 : 256;
        return rows * ((4e-8 * p) + (joint * (2e-10 + (2e-11 * p))) + (1e-10 * p * Math.Min(p * p / 6, rows)));
    }

    // Where the data is too dense, as the paper's test would show it for the same reference.
    private static Diagnostics Picture(TestRun run)
    {
        var setup = run.Design.Setup;
        var options = new TestOptions { M = setup.Settings.M, Reference = setup.Settings.Reference };
        var settings = TransportTest.Instance.Configure(options, setup.Model, setup.N, setup.P);
        return TransportTest.Diagnose(setup with { Settings = settings }, run);
    }

    // Standardizing makes an elliptical model's reference free of the columns' units.
    private static Pooler NewPooler(TestSetup setup) => new(setup.Settings.M!.Value, setup.Settings.Reference!.Value, standardize: true);

    // Writes the parts of the scores as they then stand and, where there is room, the details.
    private static Replicator Measure(TestSetup setup, PooledScores scores)
    {
        var asked = PartsOf(setup);
        var parts = new Parts(scores);
        Details? details = null;
        return (_, into, cancellation) =>
        {
            parts.Compute(asked, into, cancellation);
            if (into.Length > asked.Length)
            {
                (details ??= new(scores, new(setup.N, setup.P))).Compute(into[asked.Length..]);
            }
        };
    }
}
