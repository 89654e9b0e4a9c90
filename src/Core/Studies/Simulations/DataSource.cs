using OtGof.Inference;
using OtGof.Models;
using OtGof.Randomness;

namespace OtGof.Studies.Simulations;

/// <summary>A stream of data sets. Its key is its content, so every test of a condition sees the same data.</summary>
/// <param name="Seed">The study's seed.</param>
/// <param name="Model">A fully given model, in its canonical spelling.</param>
/// <param name="P">The dimension.</param>
/// <param name="N">The rows of one data set.</param>
/// <param name="ForNull">Keeps a simulated null independent of data that comes from the same model.</param>
internal sealed record DataSource(long Seed, string Model, int P, int N, bool ForNull)
{
    public StreamKey Key() => StreamKey.FromSeed(Seed).With(ForNull ? "null" : "observed").With(Model).With(P).With(N);

    public IModel Resolve(Catalog catalog) => catalog.Resolve(Model, P).Given!;

    public Sample Draw(Catalog catalog, int replicate)
    {
        var data = new Sample(N, P);
        Resolve(catalog).Draw(Replication.DataStream(Key().With(replicate)), data);
        return data;
    }
}
