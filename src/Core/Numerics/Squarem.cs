namespace OtGof.Numerics;

/// <summary>
/// Runs an EM algorithm with the squared extrapolation of Varadhan and Roland (2008). An extrapolation is kept only
/// if it raises the likelihood.
/// </summary>
internal static class Squarem
{
    /// <summary>One EM step. Returns the likelihood at <paramref name="from"/>, or NaN if that is no valid point.</summary>
    public delegate double Step(double[] from, double[] to);

    /// <summary>Moves <paramref name="point"/> uphill until a step gains less than the tolerance, or for so many cycles.</summary>
    /// <returns>The likelihood there, or NaN if plain EM steps left the valid points.</returns>
    public static double Maximize(Step step, double[] point, double tolerance, int maxCycles)
    {
        double[] once = new double[point.Length], twice = new double[point.Length], far = new double[point.Length];
        double maxLength = 4;
        for (int cycle = 1; ; cycle++)
        {
            double before = step(point, once);
            double after = double.IsNaN(before) ? before : step(once, twice);
            if (!(after - before > tolerance) || cycle == maxCycles)
            {
                once.CopyTo(point, 0);
                return after;
            }

            double length = Math.Clamp(StepLength(point, once, twice), 1, maxLength);
            for (int i = 0; i < point.Length; i++)
            {
                double move = once[i] - point[i], bend = twice[i] - once[i] - move;
                far[i] = point[i] + (2 * length * move) + (length * length * bend);
            }

            if (step(far, point) >= after)
            {
                maxLength = Math.Max(maxLength, 4 * length);
            }
            else
            {
                twice.CopyTo(point, 0);
                maxLength = Math.Max(1, length / 2);
            }
        }
    }

    private static double StepLength(double[] point, double[] once, double[] twice)
    {
        double moves = 0, bends = 0;
        for (int i = 0; i < point.Length; i++)
        {
            double move = once[i] - point[i], bend = twice[i] - once[i] - move;
            moves += move * move;
            bends += bend * bend;
        }

        return bends > 0 ? Math.Sqrt(moves / bends) : 1;
    }
}
