using OtGof.Grids;
using OtGof.Inference;
using OtGof.Inference.NullLaws;
using OtGof.Randomness;

namespace OtGof.Studies.Simulations;

/// <summary>The exact simple null. A replicate holds D of one random subset of the grid, for each kernel.</summary>
internal sealed record SubsetSimulation(long Seed, int P, int N, int M, GridKind Grid, KernelColumns Kernels) : Simulation
{
    public override StreamKey Key => StreamKey.FromSeed(Seed).With("subsets").With(P).With(N).With(M);

    public override int Width => Kernels.Kernels.Length;

    protected override double Cost => 2e-6 + Kernels.Cost(N, M);

    public override Replicator Prepare(Catalog catalog, CancellationToken cancellation) =>
        RandomSubsets.Replicator(new(null, new() { M = M, Grid = Grid, Kernels = Kernels }, N, P), cancellation);
}
