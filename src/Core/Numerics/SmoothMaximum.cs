namespace OtGof.Numerics;

/// <summary>
/// Finds the maximum of a smooth function as the root of its central difference. That root is found to about 1e-11,
/// whatever the order of a likelihood's rows, and lies within 1e-7 of the maximum. A search on the function itself
/// stops in its rounding noise, at a point that depends on that order.
/// </summary>
internal static class SmoothMaximum
{
    private const double Step = 1.0 / 2048;

    /// <summary>The place of the maximum, or the bound that the function rises up to. See <see cref="Newton.Root"/>.</summary>
    public static double Find(
        Func<double, double> function, double start, (double Low, double High) bounds, double tolerance, double longestStep) =>
        Newton.Root(new MinusSlope(function), start, bounds, tolerance, longestStep);

    private readonly struct MinusSlope(Func<double, double> function) : IIncreasingFunction
    {
        public (double Value, double Slope) At(double x)
        {
            double before = function(x - Step), here = function(x), after = function(x + Step);
            return ((before - after) / (2 * Step), ((2 * here) - before - after) / (Step * Step));
        }
    }
}
