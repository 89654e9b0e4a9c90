using OtGof.Inference;
using OtGof.Inference.NullLaws;
using OtGof.Randomness;

namespace OtGof.Studies.Simulations;

/// <summary>What a condition simulates, complete enough for a worker that has never seen the study file.</summary>
internal abstract record Simulation
{
    /// <summary>The key that, with a replicate's number, names all of its random streams.</summary>
    public abstract StreamKey Key { get; }

    /// <summary>The number of values in one replicate.</summary>
    public abstract int Width { get; }

    /// <summary>Rough seconds for one replicate.</summary>
    protected abstract double Cost { get; }

    public Condition ToCondition(string label, int replicates)
    {
        string definition = Definition.Write(this);
        return new Condition(Definition.IdOf(definition), definition, label, replicates, Width, Cost);
    }

    public abstract Replicator Prepare(Catalog catalog, CancellationToken cancellation);
}
