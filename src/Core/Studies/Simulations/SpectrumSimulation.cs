using OtGof.Grids;
using OtGof.Inference;
using OtGof.Inference.NullLaws;
using OtGof.Randomness;
using OtGof.Statistics;

namespace OtGof.Studies.Simulations;

/// <summary>The eigenvalues of the asymptotic law, as a single replicate: workers compute, and coordinators only count.</summary>
internal sealed record SpectrumSimulation(int P, GridKind Grid, KernelChoice Kernel) : Simulation
{
    public override StreamKey Key => default;

    public override int Width => KernelSpectrum.Length;

    protected override double Cost => 0.4;

    public override Replicator Prepare(Catalog catalog, CancellationToken cancellation) =>
        (_, into, token) => KernelSpectrum.Of(Grid, P, Kernel.Kernels.Single(), token).CopyTo(into);
}
