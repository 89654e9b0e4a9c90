using OtGof.Grids;
using OtGof.Inference;
using OtGof.Inference.NullLaws;
using OtGof.Randomness;

namespace OtGof.Studies.Simulations;

/// <summary>The exact simple null. A replicate holds D of one random subset of the grid, for each kernel.</summary>
internal sealed record SubsetSimulation(long Seed, int P, int N, int M, GridKind Grid, KernelChoice[] Kernels) : Simulation
{
    public override StreamKey Key() => StreamKey.FromSeed(Seed).With("subsets").With(P).With(N).With(M);

    public override int Width() => new KernelColumns(Kernels).Kernels.Length;

    public override Replicator Prepare(Catalog catalog, CancellationToken cancellation) =>
        RandomSubsets.Replicator(Grids.Grid.Get(Grid, N + M, P), N, new KernelColumns(Kernels).Kernels, cancellation);

    protected override double Cost() => 2e-6 + new KernelColumns(Kernels).Cost(N, M);
}
