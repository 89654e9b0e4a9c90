using OtGof.Inference.NullLaws;
using OtGof.Models;
using OtGof.Randomness;
using OtGof.Statistics;

namespace OtGof.Inference;

/// <summary>Runs any test on one data set, and turns its statistics into a p-value and a critical value.</summary>
internal static class Calibrator
{
    private const double SmallestPValue = 1e-300;

    /// <summary>Tests <paramref name="asked"/>, unless the test names its own null.</summary>
    /// <exception cref="InputException">The test does not apply; the message says why.</exception>
    public static TestResult Test(
        HypothesisTest test, Sample data, NullModel? asked, Catalog catalog, TestOptions options, CancellationToken cancellation)
    {
        if (test.FollowsModel)
        {
            asked!.CheckData(data);
        }

        var design = TestDesign.Of(test, options, asked, data.Rows, data.Dimension, catalog);
        if (test.ReasonToSkip(data.Rows, data.Dimension) is { } reason)
        {
            throw new InputException(reason);
        }

        var model = test.FollowsModel || design.Resamples ? design.Setup.Model : null;
        var fitted = model is null ? null : Fit(model, data);
        var run = new TestRun(design, design.Setup.Observe(data), ObservedKey(options), new double[Width(design)]) { Fitted = fitted };
        test.Prepare(design.Setup, cancellation)()(run.Data, fitted, run.Key, run.Observed, cancellation);

        var result = new TestResult(design, design.Setup.Model?.Canonical ?? TestResult.Unstated, options)
        {
            Parameters = fitted?.Parameters ?? new Dictionary<string, object>(),
            Likelihood = model?.LikelihoodOf(data, fitted!),
            Warnings = model is null
                ? []
                : [.. model.WarningsAbout(data), .. model.WarningsAboutLevel(test.Name, data.Rows), .. model.WarningsAboutFit(fitted!)],
        };
        return Calibrate(result, run, () => NullReplicators(run, cancellation), options, cancellation);
    }

    /// <exception cref="InputException">The test does not apply; the message says why.</exception>
    public static TestResult Compare(HypothesisTest test, Sample first, Sample second, TestOptions options, CancellationToken cancellation)
    {
        var design = TestDesign.Of(test, options with { M = second.Rows }, null, first.Rows, first.Dimension, Catalog.BuiltIn);
        var key = ObservedKey(options);
        var (observed, newPermutation) = test.Compare(design.Setup, first, second, key, cancellation);
        var run = new TestRun(design, first, key, observed) { Second = second };
        return Calibrate(new TestResult(design, TestResult.TwoSample, options), run, () => newPermutation, options, cancellation);
    }

    public static AsymptoticNull AsymptoticLaw(TestSetup setup, CancellationToken cancellation) =>
        new(KernelSpectrum.Of(setup.Settings.Grid!.Value, setup.P, setup.Settings.Kernels!.Kernels.Single(), cancellation));

    public static double Bounded(double pValue) => Math.Max(pValue, SmallestPValue);

    public static string TooFewReplicates(int count, double alpha) =>
        $"{count} null replicates are too few to reject at alpha = {alpha}: that takes at least {Math.Ceiling((1 / alpha) - 1)}.";

    private static StreamKey ObservedKey(TestOptions options) => StreamKey.FromSeed(options.Seed).With("observed");

    private static int Width(TestDesign design) => design.Test.StatisticNames(design.Setup).Count + design.Test.DetailCount(design.Setup);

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

    private static Func<Replicator> NullReplicators(TestRun run, CancellationToken cancellation)
    {
        var (test, setup) = (run.Design.Test, run.Design.Setup);
        if (run.Design.UsesSubsets)
        {
            return () => RandomSubsets.Replicator(setup, cancellation);
        }

        var source = run.Design.Resamples ? run.Fitted! : run.Design.ExactSource!.Given!;
        var ties = TiePattern.IsPartOfNull(test, setup.Model) ? TiePattern.Of(run.Data, setup.Model!) : null;
        var newReplication = Replication.Prepare(test, setup, source, test.UsesFit, resampled: false, cancellation);
        return () => newReplication().From(source, ties);
    }

    private static TestResult Calibrate(
        TestResult result, TestRun run, Func<Func<Replicator>> prepareNull, TestOptions options, CancellationToken cancellation)
    {
        double[] observed = run.Design.Criterion.Pick(run.Observed);
        switch (run.Design.Calibration)
        {
            case null:
                result = WithTail(result, observed[0], observed[1]);
                break;
            case Calibration.Asymptotic:
                var law = AsymptoticLaw(run.Design.Setup, cancellation);
                result = WithTail(result, observed[0], law.PValue(observed[0])) with { CriticalValue = law.CriticalValue(options.Alpha) };
                break;
            default:
                (result, run) = Simulate(result, run, prepareNull(), options, cancellation);
                break;
        }

        return run.Design.Test.Explain(result, run);
    }

    // A p-value from a formula is a bound where it underflows.
    private static TestResult WithTail(TestResult result, double statistic, double pValue) =>
        result with { Statistic = statistic, PValue = Bounded(pValue), PValueIsBound = pValue <= SmallestPValue };

    private static (TestResult Result, TestRun Run) Simulate(
        TestResult result, TestRun run, Func<Replicator> newReplicator, TestOptions options, CancellationToken cancellation)
    {
        var criterion = run.Design.Criterion;
        bool canStop = options.EarlyStop && !criterion.PoolsRanks;
        var plan = NullPlan.Of(options, run.Design.Test.StatisticNames(run.Design.Setup).Count) with
        {
            Details = run.Design.Test.DetailCount(run.Design.Setup),
            Exceeds = canStop ? row => OrderedValues.Reaches(criterion.Score(row), criterion.Score(run.Observed)) : null,
        };
        var simulation = NullSimulation.Run(newReplicator, plan, cancellation);
        if (simulation.Rows.Length == 0)
        {
            throw new InputException($"Every null replicate failed, so there is no p-value. {simulation.FirstFailure}");
        }

        var law = criterion.NullOf(simulation.Rows);
        double[] observed = criterion.Pick(run.Observed);
        var verdict = law.Judge(observed);
        double[] statistics = law.StatisticsBeside(observed);
        bool stopped = simulation.StoppedPValue is not null;
        double? critical = stopped ? null : new OrderedValues(statistics).CriticalValue(options.Alpha);
        List<string> warnings = [.. result.Warnings];
        if (options.EarlyStop && !canStop)
        {
            string cause = options.AutoA && run.Design.Setup.Settings.Kernels is not null ? "a = auto" : $"the test {result.Test}";
            warnings.Add($"Early stopping is not valid with {cause}, so all null replicates were computed.");
        }

        if (simulation.Failures > 0)
        {
            warnings.Add($"{simulation.Failures} of the null replicates failed, and are left out. {simulation.FirstFailure}");
        }

        if (critical is null && !stopped)
        {
            warnings.Add(TooFewReplicates(law.Count, options.Alpha));
        }

        result = result with
        {
            Statistic = verdict.Statistic,
            PValue = simulation.StoppedPValue ?? verdict.PValue,
            CriticalValue = critical,
            NullReplicates = law.Count,
            FailedFits = simulation.Failures,
            Warnings = warnings,
        };
        return (result, run with { Simulation = simulation, NullStatistics = statistics });
    }
}
