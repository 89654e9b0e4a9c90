using OtGof.Inference.NullLaws;
using OtGof.Models;
using OtGof.Randomness;

namespace OtGof.Inference;

/// <summary>One replicate of any test: draw data, fit the null, compute the statistics. Holds buffers: one for each thread.</summary>
/// <param name="setup">The null and the sizes.</param>
/// <param name="statistic">This thread's statistic.</param>
/// <param name="fits">Whether the statistic or the caller needs the fit.</param>
internal sealed class Replication(TestSetup setup, Statistic statistic, bool fits)
{
    /// <summary>The data of the latest replicate.</summary>
    public Sample Data { get; } = new(setup.N, setup.P);

    /// <summary>The stream of a replicate's data. Every test that is handed the same key sees the same data.</summary>
    public static RandomStream DataStream(StreamKey replicate) => replicate.With("data").Open();

    /// <summary>
    /// Returns what makes each thread's replication of data from <paramref name="source"/> or, if <paramref name="resampled"/>,
    /// from the fits to such data.
    /// </summary>
    public static Func<Replication> Prepare(
        HypothesisTest test, TestSetup setup, IModel source, bool fits, bool resampled, CancellationToken cancellation)
    {
        (Sample Data, IModel? Fitted) DrawAndFit(IModel from, StreamKey key)
        {
            var data = new Sample(setup.N, setup.P);
            from.Draw(DataStream(key), data);
            return (setup.Observe(data), setup.Model?.Fit(data));
        }

        var expected = setup with { Typical = key => DrawAndFit(resampled ? DrawAndFit(source, key.With("fit")).Fitted! : source, key) };
        var newStatistic = test.Prepare(expected, cancellation);
        return () => new(setup, newStatistic(), fits);
    }

    /// <summary>Returns the fit.</summary>
    public IModel? Run(IModel source, TiePattern? ties, StreamKey key, Span<double> into, CancellationToken cancellation)
    {
        source.Draw(DataStream(key), Data);
        ties?.Impose(Data);
        var fitted = fits ? setup.Model!.Fit(Data) : null;
        statistic(setup.Observe(Data), fitted, key, into, cancellation);
        return fitted;
    }

    public Replicator From(IModel source, TiePattern? ties) => (key, into, cancellation) => Run(source, ties, key, into, cancellation);
}
