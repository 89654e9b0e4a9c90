namespace OtGof.Statistics;

/// <summary>The function that compares two ranks.</summary>
public enum KernelKind
{
    /// <summary>exp(−‖a x‖^γ), with 0 &lt; γ ≤ 2.</summary>
    Stable,

    /// <summary>(1 + ‖a x‖²)^(−γ), with γ &gt; 0.</summary>
    Laplace,

    /// <summary>−‖x‖^γ, with 0 &lt; γ &lt; 2: the rank energy test of Deb and Sen.</summary>
    Energy,
}
