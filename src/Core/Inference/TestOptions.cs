using OtGof.Grids;
using OtGof.Statistics;

namespace OtGof.Inference;

/// <summary>The settings of a test on one data set. A setting left at null takes the default that suits the model.</summary>
public sealed record TestOptions
{
    /// <summary>
    /// The name of the test, such as "omnibus" or "henze-zirkler"; by default "ot". A test ignores the settings that it does not take.
    /// </summary>
    public string? Test { get; init; }

    /// <summary>The grid that the pooled sample is ranked on.</summary>
    public GridKind Grid { get; init; } = GridKind.Spherical;

    /// <summary>By default random for a simple null or a model with only a sampler, and grid otherwise.</summary>
    public ReferenceKind? Reference { get; init; }

    /// <summary>The size of the reference sample; by default the larger of 1000 and n.</summary>
    public int? M { get; init; }

    /// <summary>The kernel of the statistic.</summary>
    public KernelKind Kernel { get; init; } = KernelKind.Stable;

    /// <summary>The kernel's scale; by default 2.5. The energy kernel has none.</summary>
    public double? A { get; init; }

    /// <summary>Tries seven scales and takes the strongest evidence, at the same level.</summary>
    public bool AutoA { get; init; }

    /// <summary>The kernel's exponent; by default 2 for the stable kernel and 1 for the others.</summary>
    public double? Gamma { get; init; }

    /// <summary>The number of random references that the statistic is averaged over.</summary>
    public int Repeats { get; init; } = 1;

    /// <summary>Removes the columns' units before ranking. False gives the paper's statistic.</summary>
    public bool Standardize { get; init; } = true;

    /// <summary>By default exact where the null law has no unknown parameter, and the bootstrap otherwise.</summary>
    public Calibration? Calibration { get; init; }

    /// <summary>The number of null replicates, B.</summary>
    public int Bootstrap { get; init; } = 999;

    /// <summary>Stops simulating once the model can no longer be rejected (Besag and Clifford, 1991).</summary>
    public bool EarlyStop { get; init; }

    /// <summary>The level of the test.</summary>
    public double Alpha { get; init; } = 0.05;

    /// <summary>The seed of all randomness. The result does not depend on <see cref="Threads"/>.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The number of threads; by default all cores.</summary>
    public int? Threads { get; init; }

    /// <summary>Told the share of null replicates done, from 0 to 1, on the computing threads.</summary>
    public IProgress<double>? Progress { get; init; }
}
