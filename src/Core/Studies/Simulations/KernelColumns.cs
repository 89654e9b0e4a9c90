using OtGof.Inference;
using OtGof.Statistics;

namespace OtGof.Studies.Simulations;

/// <summary>The distinct kernels of several choices, and where each choice finds its statistics among them.</summary>
internal sealed class KernelColumns(KernelChoice[] choices)
{
    public KernelChoice[] Choices => choices;

    public Kernel[] Kernels { get; } = [.. choices.SelectMany(choice => choice.Kernels).Distinct()];

    /// <summary>Choices in an order that does not depend on the study file's.</summary>
    public static KernelColumns Canonical(IEnumerable<KernelChoice> choices) =>
        new([.. choices.Distinct().OrderBy(choice => (choice.Kind, choice.Gamma, choice.A ?? double.MaxValue))]);

    public int[] Of(KernelChoice choice) => [.. choice.Kernels.Select(kernel => Array.IndexOf(Kernels, kernel))];

    public double Cost(int n, int m) => Math.Pow(Math.Min(n, m), 2) * (1 + Kernels.Length) * 1e-9;
}
