using OtGof.Inference;
using OtGof.Protocol;
using OtGof.Studies;

namespace OtGof.Node;

/// <summary>Computes consecutive replicates of the condition with this definition.</summary>
internal delegate ReplicateBlock ComputeShard(string definition, int first, int count, CancellationToken cancellation);

/// <summary>What a node can compute. <paramref name="NewSimulation"/> is called on each thread, and again after a crash.</summary>
internal sealed record NodeProfile(
    int Threads, int NumericsVersion, IReadOnlyCollection<string> PluginHashes, Func<ComputeShard> NewSimulation)
{
    /// <summary>All cores by default, and never more than one heartbeat message can speak for.</summary>
    public static int ThreadsFor(int? asked) => Math.Min(asked ?? Environment.ProcessorCount, Bounds.Threads);

    public static NodeProfile Of(Catalog catalog, int threads) =>
        new(threads, Simulator.NumericsVersion, catalog.PluginHashes, () => new Simulator(catalog).Run);
}
