using OtGof.Statistics;

namespace OtGof.Inference;

/// <summary>The distinct kernels of several choices, and where each choice finds its statistics among them.</summary>
internal sealed record KernelColumns
{
    /// <summary>Puts the choices in an order that does not depend on the study file's.</summary>
    public KernelColumns(params IEnumerable<KernelChoice> choices)
    {
        Choices = [.. choices.Distinct().OrderBy(choice => (choice.Kind, choice.Gamma, choice.A ?? double.MaxValue))];
        Kernels = [.. Choices.SelectMany(choice => choice.Kernels).Distinct()];
    }

    public KernelChoice[] Choices { get; }

    public Kernel[] Kernels { get; }

    /// <summary>The choice of a single test or cell.</summary>
    public KernelChoice Choice => Choices.Single();

    public int[] Of(KernelChoice choice) => [.. choice.Kernels.Select(kernel => Array.IndexOf(Kernels, kernel))];

    public double Cost(int n, int m) => Math.Pow(Math.Min(n, m), 2) * (1 + Kernels.Length) * 1e-9;

    public bool Equals(KernelColumns? other) => ReferenceEquals(this, other) || (other is not null && Choices.SequenceEqual(other.Choices));

    public override int GetHashCode() => HashCode.Combine(Choices.Length, Choices[0], Choices[^1]);
}
