namespace OtGof.Numerics;

/// <summary>A function that is negative to the left of its root and positive to the right.</summary>
internal interface IIncreasingFunction
{
    (double Value, double Slope) At(double x);
}

/// <summary>Newton's method inside a shrinking bracket. Functions are structs, so that a solve allocates nothing.</summary>
internal static class Newton
{
    private const int MaxSteps = 500;

    /// <summary>The root between two bounds, or the bound itself when the function keeps its sign up to there.</summary>
    /// <param name="function">The function and its derivative.</param>
    /// <param name="start">A first guess.</param>
    /// <param name="bounds">The function is evaluated only within these.</param>
    /// <param name="tolerance">The last step's size. The error after a Newton step is about its square.</param>
    /// <param name="longestStep">No step is longer; one this long is taken where the slope is of no use.</param>
    /// <exception cref="ArithmeticException">The function is NaN, or the root was not reached.</exception>
    public static double Root<T>(T function, double start, (double Low, double High) bounds, double tolerance, double longestStep)
        where T : IIncreasingFunction, allows ref struct
    {
        double x = Math.Clamp(start, bounds.Low, bounds.High), below = double.NegativeInfinity, above = double.PositiveInfinity;
        for (int step = 0; step < MaxSteps; step++)
        {
            var (value, slope) = function.At(x);
            if (double.IsNaN(value))
            {
                break;
            }

            (below, above) = value < 0 ? (x, above) : (below, x);
            double move = slope > 0 && double.IsFinite(value) ? -value / slope : -Math.Sign(value) * longestStep;
            double next = Math.Clamp(x + Math.Clamp(move, -longestStep, longestStep), bounds.Low, bounds.High);
            if (Math.Abs(next - x) <= tolerance)
            {
                return next;
            }

            // Late in the search, every other step halves the bracket: Newton's steps may be circling.
            bool halve = next <= below || next >= above || (step > 20 && step % 2 == 0 && double.IsFinite(above - below));
            x = halve ? (below + above) / 2 : next;
            if (above - below <= tolerance || x == below || x == above)
            {
                return x;
            }
        }

        throw new ArithmeticException($"Newton's method found no root near {x}.");
    }
}
