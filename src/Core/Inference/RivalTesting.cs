using OtGof.Inference.NullLaws;
using OtGof.Models;

namespace OtGof.Inference;

/// <summary>Runs a classical or plug-in test on one data set.</summary>
internal static class RivalTesting
{
    /// <exception cref="InputException">The test does not apply; the message says why.</exception>
    public static TestResult Test(Sample data, IRivalTest test, Catalog catalog, TestOptions options, CancellationToken cancellation)
    {
        SettingLimits.Check(options);
        if (test.ReasonToSkip(data.Rows, data.Dimension) is { } reason)
        {
            throw new InputException(reason);
        }

        var (statistic, pValue) = Compute(test, data);
        var result = new TestResult(test.Name, "normal", data.Rows, data.Dimension) { Options = options with { Progress = null } };
        if (NullSource(test, catalog, data.Dimension) is not { Given: { } source })
        {
            return Calibrator.WithTail(result, statistic, pValue);
        }

        Replicator NewReplicator()
        {
            var drawn = new Sample(data.Rows, data.Dimension);
            return (key, into, _) =>
            {
                source.Draw(TransportStatistic.DataStream(key), drawn);
                into[0] = Compute(test, drawn).Statistic;
            };
        }

        return Calibrator.Simulated(result, [statistic], NewReplicator, options, cancellation).Result;
    }

    /// <summary>The test's statistic and its own p-value, which is 1 for a test that is calibrated by simulation.</summary>
    public static (double Statistic, double PValue) Compute(IRivalTest test, Sample data)
    {
        var (statistic, pValue) = test.Compute(data);
        return double.IsFinite(statistic) && (test.SimulateUnder is not null || pValue is >= 0 and <= 1)
            ? (statistic, pValue ?? 1)
            : throw new InputException($"The test {test.Name} gave no valid result on this data.");
    }

    /// <summary>The model that the test's statistic is simulated under, if it has no p-value of its own.</summary>
    public static NullModel? NullSource(IRivalTest test, Catalog catalog, int p)
    {
        var model = test.SimulateUnder is { } spelling ? catalog.Resolve(spelling, p) : null;
        return model is { Given: null }
            ? throw new InputException($"The test {test.Name} is simulated under {model.Canonical}, which is not fully given.")
            : model;
    }
}
