using OtGof.Grids;

namespace OtGof.Inference;

/// <summary>The settings that decide the transport. Tests that agree in these differ only in their kernels and levels.</summary>
internal sealed record TransportSettings(int M, GridKind Grid, ReferenceKind Reference, bool Standardize, int Repeats)
{
    /// <summary>Whether, under a simple null, the data's grid points are a uniformly random subset.</summary>
    internal bool GivesRandomSubsets => Reference == ReferenceKind.Random && Repeats == 1;
}
