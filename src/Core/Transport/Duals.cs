namespace OtGof.Transport;

/// <summary>
/// Proves a matching optimal: each point z holds a grid point j at which ⟨(z − Centre)/Scale, g_j⟩ − Prices[j] is greatest,
/// up to rounding. Summed over the points, the prices cancel, so no other matching has a greater Σ⟨z, g⟩ or a smaller Σ‖z − g‖².
/// </summary>
internal sealed record Duals(double[] Centre, double Scale, double[] Prices);
