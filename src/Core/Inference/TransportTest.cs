using OtGof.Inference.NullLaws;
using OtGof.Inference.References;
using OtGof.Models;
using OtGof.Randomness;
using OtGof.Statistics;
using OtGof.Transport;

namespace OtGof.Inference;

/// <summary>The optimal-transport test of Hlávka, Hudecová and Meintanis. Its statistics are D for each kernel.</summary>
internal sealed class TransportTest : HypothesisTest
{
    private TransportTest()
    {
    }

    public static TransportTest Instance { get; } = new();

    public override string Name => "ot";

    public override string Title => "optimal transport";

    public override string Abbreviation => "OT";

    public override bool KeepsCalibration => true;

    public override IReadOnlyList<string> SettingKeys { get; } =
        ["m", "grid", "reference", "standardize", "kernel", "a", "gamma", "repeats"];

    /// <summary>Where the data is too dense or too thin for the model. It ranks the pooled sample once more.</summary>
    public static Diagnostics Diagnose(TestSetup setup, TestRun run)
    {
        var (reference, assignment) = run.Second is { } second
            ? (second, RankTwoSamples(setup, run.Data, second, run.Key, default))
            : new TransportStatistic(setup, default).Rank(run.Data, run.Fitted!, run.Key);
        var grid = TransportStatistic.GridOf(setup);
        double[] witness = Witness.AtRanks(grid, assignment, setup.N, setup.Settings.Kernels!.Choice.Typical);
        return new(run.Data, reference, grid.Points.Select(assignment), witness, run.NullStatistics);
    }

    public override TestSettings Configure(TestOptions options, NullModel? model, int n, int p)
    {
        var usual = model is { Given: not null, HasRankMargins: false } || options.Repeats > 1 ? ReferenceKind.Random : ReferenceKind.Grid;
        var settings = TestSettings.OfReference(options, model, n, p, usual);
        if (options.Repeats > 1 && model is null)
        {
            throw InputException.InSetting("reference", "Repeats need a model to draw from.");
        }

        if (options.Repeats > 1 && settings.Reference == ReferenceKind.Grid)
        {
            throw InputException.InSetting("repeats", "repeats averages over random references; a grid reference is always the same.");
        }

        return settings with
        {
            Grid = options.Grid,
            Standardize = options.Standardize,
            Repeats = options.Repeats,
            Kernels = new(KernelChoice.Of(options)),
        };
    }

    // Standardized, a normal sample's law is free of the mean and the covariance.
    public override string? PivotalMember(TestSetup setup) =>
        setup is { Model.IsFreeNormal: true, Settings.Standardize: true } ? "normal(mean=0, cov=1)" : null;

    // Rows that were ranked within their own sample are no longer exchangeable with the other's.
    public override bool RanksRandomSubset(TestSetup setup) =>
        setup is { Settings: { Reference: ReferenceKind.Random, Repeats: 1 }, Model: null or { HasRankMargins: false } };

    public override IReadOnlyList<string> StatisticNames(TestSetup setup) =>
        Array.ConvertAll(setup.Settings.Kernels!.Kernels, kernel => $"D({kernel.Kind}, {kernel.A}, {kernel.Gamma})");

    public override IReadOnlyList<Criterion> Criteria(TestSetup setup)
    {
        var kernels = setup.Settings.Kernels!;
        Criterion Of(KernelChoice choice) => new(choice.IsAuto ? Combination.SmallestPValue : Combination.LargeValue, kernels.Of(choice));
        return Array.ConvertAll(kernels.Choices, Of);
    }

    public override Func<Statistic> Prepare(TestSetup setup, CancellationToken cancellation)
    {
        var start = setup.Typical is null ? null : new TransportStatistic(setup, cancellation).Learn();
        return () =>
        {
            var statistic = new TransportStatistic(setup, cancellation);
            return (data, fitted, key, into, token) => statistic.Compute(data, fitted!, key, start, into, token);
        };
    }

    public override (double[] Observed, Func<Replicator> NewPermutation) Compare(
        TestSetup setup, Sample first, Sample second, StreamKey key, CancellationToken cancellation)
    {
        var kernels = setup.Settings.Kernels!.Kernels;
        var observed = new double[kernels.Length];
        int[] assignment = RankTwoSamples(setup, first, second, key, cancellation);
        new RankStatistic(TransportStatistic.GridOf(setup), setup.N, kernels, cancellation).OfAssignment(assignment, observed);
        return (observed, () => RandomSubsets.Replicator(setup, cancellation));
    }

    public override TestResult Explain(TestResult result, TestRun run) =>
        result with { Diagnostics = new(() => Diagnose(run.Design.Setup, run)) };

    public override double Cost(TestSetup setup)
    {
        int m = setup.Settings.M!.Value;
        double transport = 1.5e-7 * Math.Pow(setup.N + m, 1.3) * (1 + (setup.P / 10.0));
        return (transport + setup.Settings.Kernels!.Cost(setup.N, m)) * setup.Settings.Repeats!.Value;
    }

    private static int[] RankTwoSamples(TestSetup setup, Sample first, Sample second, StreamKey key, CancellationToken cancellation)
    {
        var pooled = first.Above(second);
        if (setup.Settings.Standardize is true)
        {
            Standardization.ByPooledSpread(pooled);
        }

        var grid = TransportStatistic.GridOf(setup);
        var assignment = new int[pooled.Rows];
        new FairRanking(grid, new AssignmentSolver(grid)).Rank(pooled, key.Open(), assignment, null, cancellation);
        return assignment;
    }
}
