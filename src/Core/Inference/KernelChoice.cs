using OtGof.Statistics;

namespace OtGof.Inference;

/// <summary>
/// A kernel as the user chose it. <paramref name="A"/> is null for "auto", and for the energy kernel, which has no scale.
/// </summary>
internal sealed record KernelChoice(KernelKind Kind, double? A, double Gamma)
{
    private const double DefaultScale = 2.5, SmallestScale = 1e-3, LargestScale = 1e6;
    private static readonly double[] AutoScales = [1, 1.5, 2, 2.5, 3, 4, 5];

    internal bool IsAuto => A is null && Kind != KernelKind.Energy;

    internal IEnumerable<Kernel> Kernels => (IsAuto ? AutoScales : [A ?? 1]).Select(a => new Kernel(Kind, a, Gamma));

    /// <summary>The one kernel that pictures of this choice use.</summary>
    internal Kernel Typical => new(Kind, A ?? (IsAuto ? DefaultScale : 1), Gamma);

    public static KernelChoice Of(TestOptions options)
    {
        if (options.Kernel == KernelKind.Energy && (options.A is not null || options.AutoA))
        {
            throw InputException.InSetting("a", "The energy kernel has no scale: leave a out.");
        }

        // Below the smallest scale every kernel value rounds to nearly 1, and the statistic is mostly rounding error.
        if (options.A is { } a && !(a >= SmallestScale && a <= LargestScale))
        {
            throw InputException.InSetting("a", $"a must lie between {SmallestScale} and {LargestScale:N0}, not {a}.");
        }

        double gamma = options.Gamma ?? (options.Kernel == KernelKind.Stable ? 2 : 1);
        var (valid, range) = options.Kernel switch
        {
            KernelKind.Stable => (gamma is > 0 and <= 2, "above 0 and at most 2"),
            KernelKind.Laplace => (gamma > 0 && double.IsFinite(gamma), "above 0"),
            _ => (gamma is > 0 and < 2, "above 0 and below 2"),
        };
        return valid
            ? new(options.Kernel, options.AutoA || options.Kernel == KernelKind.Energy ? null : options.A ?? DefaultScale, gamma)
            : throw InputException.InSetting("gamma", $"gamma must be {range} for the {Spelling.Of(options.Kernel)} kernel, not {gamma}.");
    }
}
