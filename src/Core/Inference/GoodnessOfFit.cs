using OtGof.Grids;
using OtGof.Inference.Omnibus;
using OtGof.Inference.References;
using OtGof.Models;
using OtGof.Models.Plugins;
using OtGof.Transport;

namespace OtGof.Inference;

/// <summary>
/// Tests of a model or of two samples, by default the optimal-transport test of Hlávka, Hudecová and Meintanis, and the
/// multivariate ranks that it rests on. <see cref="TestOptions.Test"/> names another test.
/// </summary>
public static class GoodnessOfFit
{
    /// <summary>The omnibus test of a model, with <see cref="TestResult.Findings"/> that say what is wrong.</summary>
    /// <param name="data">One observation in each row.</param>
    /// <param name="model">A model such as "normal" or "t(df=3)". Parameters that are left out are estimated.</param>
    /// <param name="options">The settings; it needs none.</param>
    /// <param name="cancellation">Ends a long test.</param>
    /// <exception cref="InputException">The data, the model or a setting cannot be used.</exception>
    public static TestResult Check(
        Sample data, string model = "normal", TestOptions? options = null, CancellationToken cancellation = default) =>
        Test(data, model, (options ?? new()) with { Test = OmnibusTest.Instance.Name }, cancellation);

    /// <summary>The omnibus test of whether two independent samples come from one distribution. It is exact, with ties too.</summary>
    /// <exception cref="InputException">The samples or a setting cannot be used.</exception>
    public static TestResult CheckTwoSamples(
        Sample first, Sample second, TestOptions? options = null, CancellationToken cancellation = default) =>
        Compare(first, second, (options ?? new()) with { Test = OmnibusTest.Instance.Name }, cancellation);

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
        options ??= new();
        return Calibrator.Compare(TestOf(options), first, second, options, cancellation);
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

    internal static TestResult Test(Sample data, NullModel model, TestOptions options, CancellationToken cancellation)
    {
        var test = TestOf(options);
        if (test.Null is { } own && own != model.Canonical)
        {
            throw new InputException($"The test {test.Name} is a test of {own}, not of {model.Canonical}.");
        }

        SampleCheck.RequireFinite(data);
        return Calibrator.Test(test, data, model, Catalog.BuiltIn, options, cancellation);
    }

    private static HypothesisTest TestOf(TestOptions options) => options.Test is { } name ? Catalog.BuiltIn.Test(name) : Catalog.UsualTest;

    private static void CheckRankable(Sample data)
    {
        SettingLimits.CheckSizes(data.Rows, 1, data.Dimension);
        SampleCheck.RequireFinite(data);
    }
}
