using OtGof.Inference;
using OtGof.Inference.NullLaws;
using OtGof.Randomness;

namespace OtGof.Studies.Simulations;

/// <summary>A classical or plug-in test. A replicate holds its statistic and its own p-value.</summary>
internal sealed record RivalSimulation(DataSource Data, string Test, string[] Plugins) : Simulation
{
    public override StreamKey Key() => Data.Key();

    public override DataSource Source() => Data;

    public override int Width() => 2;

    public override Replicator Prepare(Catalog catalog, CancellationToken cancellation)
    {
        var (source, test, drawn) = (Data.Resolve(catalog), catalog.Rival(Test).Test, new Sample(Data.N, Data.P));
        return (key, into, _) =>
        {
            source.Draw(TransportStatistic.DataStream(key), drawn);
            var (statistic, pValue) = RivalTesting.Compute(test, drawn);
            (into[0], into[1]) = (statistic, Calibrator.Bounded(pValue));
        };
    }

    protected override double Cost() => 2e-5 + (1e-9 * Data.N * Data.N * Data.P);
}
