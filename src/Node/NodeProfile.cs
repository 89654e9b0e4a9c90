using OtGof.Inference;
using OtGof.Studies;

namespace OtGof.Node;

/// <summary>Computes consecutive replicates of the condition with this definition.</summary>
internal delegate ReplicateBlock Simulation(string definition, int first, int count, CancellationToken cancellation);

/// <summary>What a node can compute. <paramref name="NewSimulation"/> is called on each thread, and again after a crash.</summary>
internal sealed record NodeProfile(
    int Threads, int NumericsVersion, IReadOnlyCollection<string> PluginHashes, Func<Simulation> NewSimulation)
{
    /// <summary>How often the node reports, and the least time before it sends a result again.</summary>
    public TimeSpan Pulse { get; init; } = TimeSpan.FromSeconds(1);

    public static NodeProfile Of(Catalog catalog, int threads) =>
        new(threads, Simulator.NumericsVersion, catalog.PluginHashes, () => new Simulator(catalog).Run);
}
