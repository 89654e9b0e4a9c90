using OtGof.Grids;
using OtGof.Inference.NullLaws;
using OtGof.Inference.References;
using OtGof.Models;
using OtGof.Models.Plugins;
using OtGof.Randomness;
using OtGof.Statistics;
using OtGof.Transport;

namespace OtGof.Inference;

/// <summary>The optimal-transport tests of Hlávka, Hudecová and Meintanis, and the multivariate ranks they rest on.</summary>
public static class GoodnessOfFit
{
    internal const string TestName = "ot";

    /// <summary>Tests whether a model fits the data.</summary>
    /// <param name="data">One observation in each row.</param>
    /// <param name="model">A model such as "normal" or "t(df=3)". Parameters that are left out are estimated.</param>
    /// <param name="options">The settings; by default those of the command line.</param>
    /// <param name="cancellation">Ends a long test.</param>
    /// <exception cref="InputException">The data, the model or a setting cannot be used.</exception>
    public static TestResult Test(
        Sample data, string model = "normal", TestOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        return Test(data, Catalog.BuiltIn.Resolve(model, data.Dimension), options ?? new(), cancellation);
    }

    /// <summary>Tests a fully given model of your own.</summary>
    /// <exception cref="InputException">The data, the model or a setting cannot be used.</exception>
    public static TestResult Test(Sample data, IModel model, TestOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        return Test(data, OwnModels.Of(model, data.Dimension), options ?? new(), cancellation);
    }

    /// <summary>Tests a family of your own, with all of its parameters estimated.</summary>
    /// <exception cref="InputException">The data, the family or a setting cannot be used.</exception>
    public static TestResult Test(
        Sample data, IFittableFamily family, TestOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        return Test(data, OwnModels.Of(family, data.Dimension), options ?? new(), cancellation);
    }

    /// <summary>Tests an elliptical family of your own, with location and scale estimated.</summary>
    /// <exception cref="InputException">The data, the family or a setting cannot be used.</exception>
    public static TestResult Test(
        Sample data, IEllipticalFamily family, TestOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        return Test(data, OwnModels.Of(family, data.Dimension), options ?? new(), cancellation);
    }

    /// <summary>Tests whether two independent samples come from one distribution. The test is exact, with ties too.</summary>
    /// <exception cref="InputException">The samples or a setting cannot be used.</exception>
    public static TestResult Compare(Sample first, Sample second, TestOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        if (first.Dimension != second.Dimension)
        {
            throw new InputException($"The first sample has {first.Dimension} columns and the second has {second.Dimension}.");
        }

        CheckRankable(first);
        CheckRankable(second);
        (int n, int p) = (first.Rows, first.Dimension);
        options = (options ?? new()) with { M = second.Rows };
        var design = TestDesign.Of(options, null, n, p);
        var pooled = new Sample(n + second.Rows, p);
        first.Values.CopyTo(pooled.Values);
        second.Values.CopyTo(pooled.Values[first.Values.Length..]);
        if (options.Standardize)
        {
            Standardization.ByPooledSpread(pooled);
        }

        var grid = Grid.Get(options.Grid, pooled.Rows, p);
        Kernel[] kernels = [.. design.Kernel.Kernels];
        var (assignment, observed) = (new int[pooled.Rows], new double[kernels.Length]);
        new FairRanking(grid, new AssignmentSolver(grid)).Rank(pooled, ObservedKey(options).Open(), assignment, null, cancellation);
        new RankStatistic(grid, n, kernels, cancellation).OfAssignment(assignment, observed);

        var result = new TestResult(TestName, TestResult.TwoSample, n, p) { Options = design.Fill(options) };
        var ranking = new Ranking(first, () => second, grid, assignment);
        return Calibrate(
            result, design, ranking, observed, () => RandomSubsets.Replicator(grid, n, kernels, cancellation), options, cancellation);
    }

    /// <summary>Each row's multivariate rank: its grid point in the assignment with the least total squared distance.</summary>
    /// <param name="data">One observation in each row.</param>
    /// <param name="grid">The grid, which has as many points as the data has rows.</param>
    /// <param name="standardize">Whitens the data by its mean and covariance first.</param>
    /// <param name="cancellation">Ends a long solve.</param>
    /// <exception cref="InputException">The data cannot be used.</exception>
    public static Sample Ranks(
        Sample data, GridKind grid = GridKind.Spherical, bool standardize = false, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        CheckRankable(data);
        var points = Grid.Get(grid, data.Rows, data.Dimension);
        var assignment = new int[data.Rows];
        new AssignmentSolver(points).Solve(standardize ? Standardization.BySampleMoments(data) : data, assignment, null, cancellation);
        return points.Points.Select(assignment);
    }

    internal static bool IsNamed(string test) => test.Trim().Equals(TestName, StringComparison.OrdinalIgnoreCase);

    internal static TestResult Test(Sample data, NullModel model, TestOptions options, CancellationToken cancellation)
    {
        (int n, int p) = (data.Rows, data.Dimension);
        model.CheckData(data);
        var design = TestDesign.Of(options, model, n, p);
        var fitted = Fit(model, data);
        Kernel[] kernels = [.. design.Kernel.Kernels];
        TransportStatistic NewStatistic() => new(model, design.Transport, n, p, kernels, cancellation);

        var statistic = NewStatistic();
        var observed = new double[kernels.Length];
        var key = ObservedKey(options);
        statistic.Compute(data, fitted, key, null, observed, cancellation);

        var source = design.Calibration == Calibration.Exact ? TestDesign.ExactNullSource(model, p).Given! : fitted;
        var start = new Lazy<WarmStart?>(() => NewStatistic().Learn(source));
        Replicator NewReplicator()
        {
            if (design.UsesSubsets)
            {
                return RandomSubsets.Replicator(statistic.Grid, n, kernels, cancellation);
            }

            var own = NewStatistic();
            return (replicate, into, token) => own.Simulate(source, replicate, start.Value, into, token);
        }

        var result = new TestResult(TestName, model.Canonical, n, p)
        {
            Options = design.Fill(options),
            Parameters = fitted.Parameters,
            Warnings = [.. model.WarningsAbout(data)],
        };
        var ranking = new Ranking(data, () => statistic.ReferenceInDataUnits(data, fitted, key), statistic.Grid, statistic.Assignment);
        return Calibrate(result, design, ranking, observed, NewReplicator, options, cancellation);
    }

    private static TestResult Calibrate(
        TestResult result,
        TestDesign design,
        Ranking ranking,
        double[] observed,
        Func<Replicator> newReplicator,
        TestOptions options,
        CancellationToken cancellation)
    {
        var (calibrated, nullStatistics) = design.Calibration == Calibration.Asymptotic
            ? (Calibrator.Asymptotic(result, observed[0], design, cancellation), [])
            : Calibrator.Simulated(result, observed, newReplicator, options, cancellation);
        return calibrated with { Diagnostics = new(() => ranking.Diagnose(design.Kernel.Typical, nullStatistics)) };
    }

    private static StreamKey ObservedKey(TestOptions options) => StreamKey.FromSeed(options.Seed).With("observed");

    private static IModel Fit(NullModel model, Sample data)
    {
        try
        {
            return model.Fit(data);
        }
        catch (FitException error)
        {
            throw new InputException($"The model {model.Canonical} cannot be fitted to this data. {error.Message}");
        }
    }

    private static void CheckRankable(Sample data)
    {
        SettingLimits.CheckSizes(data.Rows, 1, data.Dimension);
        SampleCheck.RequireFinite(data);
    }

    private sealed record Ranking(Sample Data, Func<Sample> Reference, Grid Grid, int[] Assignment)
    {
        public Diagnostics Diagnose(Kernel kernel, double[] nullStatistics) =>
            new(Data, Reference(), Grid.Points.Select(Assignment), Witness.AtRanks(Grid, Assignment, Data.Rows, kernel), nullStatistics);
    }
}
