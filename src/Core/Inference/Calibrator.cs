using OtGof.Inference.NullLaws;
using OtGof.Statistics;

namespace OtGof.Inference;

/// <summary>Turns an observed statistic into a p-value and a critical value.</summary>
internal static class Calibrator
{
    private const double SmallestPValue = 1e-300;

    /// <summary>Completes <paramref name="result"/> from simulated null replicates, and returns their statistics too.</summary>
    public static (TestResult Result, double[] NullStatistics) Simulated(
        TestResult result, double[] observed, Func<Replicator> newReplicator, TestOptions options, CancellationToken cancellation)
    {
        bool canStop = options.EarlyStop && observed.Length == 1;
        var simulation = NullSimulation.Run(newReplicator, observed.Length, options, canStop ? observed[0] : null, cancellation);
        var law = SimulatedNull.Of(simulation.Columns);
        if (law.Count == 0)
        {
            throw new InputException($"The fit failed in every null replicate, so there is no p-value. {simulation.FirstFailure}");
        }

        var verdict = law.Judge(observed);
        double[] statistics = law.StatisticsBeside(observed);
        bool stopped = simulation.StoppedPValue is not null;
        double? critical = stopped ? null : new OrderedValues(statistics).CriticalValue(options.Alpha);
        List<string> warnings = [.. result.Warnings];
        if (options.EarlyStop && !canStop)
        {
            warnings.Add("Early stopping is not valid with a = auto, so all null replicates were computed.");
        }

        if (simulation.FailedFits > 0)
        {
            warnings.Add($"The fit failed in {simulation.FailedFits} null replicates, which are left out. {simulation.FirstFailure}");
        }

        if (critical is null && !stopped)
        {
            warnings.Add(TooFewReplicates(law.Count, options.Alpha));
        }

        return (result with
        {
            Statistic = verdict.Statistic,
            PValue = simulation.StoppedPValue ?? verdict.PValue,
            CriticalValue = critical,
            NullReplicates = law.Count,
            FailedFits = simulation.FailedFits,
            Warnings = warnings,
        }, statistics);
    }

    public static TestResult Asymptotic(TestResult result, double observed, TestDesign design, CancellationToken cancellation)
    {
        var law = AsymptoticLaw(design, result.P, cancellation);
        return WithTail(result, observed, law.PValue(observed)) with { CriticalValue = law.CriticalValue(result.Options.Alpha) };
    }

    public static AsymptoticNull AsymptoticLaw(TestDesign design, int p, CancellationToken cancellation) =>
        new(KernelSpectrum.Of(design.Transport.Grid, p, design.Kernel.Kernels.Single(), cancellation));

    /// <summary>Sets a p-value that came from a formula, as a bound where it underflows.</summary>
    public static TestResult WithTail(TestResult result, double statistic, double pValue) =>
        result with { Statistic = statistic, PValue = Bounded(pValue), PValueIsBound = pValue < SmallestPValue };

    public static double Bounded(double pValue) => Math.Max(pValue, SmallestPValue);

    public static string TooFewReplicates(int count, double alpha) =>
        $"{count} null replicates are too few to reject at alpha = {alpha}: that takes at least {Math.Ceiling((1 / alpha) - 1)}.";
}
