namespace OtGof.Numerics;

/// <summary>
/// Stands in for a costly, smooth function of a normal score, such as a log quantile whose shape changes in every replicate.
/// Some seventy exact values give Chebyshev series for thousands. Where a series has not converged to ten digits, and
/// far in the tails, the function itself answers. Thread-safe: threads that race build the same panel.
/// </summary>
internal sealed class ScoreTable(Func<double, double> exact)
{
    private const int Nodes = 18, Panels = 6;
    private const double Reach = Panels, Tolerance = 1e-10;
    private static readonly double[] Cosines = [.. Enumerable.Range(0, 4 * Nodes).Select(k => double.CosPi(k / (2.0 * Nodes)))];

    // Each panel is two scores wide, and is built when first needed.
    private readonly double[]?[] panels = new double[Panels][];

    public double At(double score)
    {
        if (!(Math.Abs(score) < Reach))
        {
            return exact(score);
        }

        int panel = Math.Min((int)((score + Reach) / 2), Panels - 1);
        double centre = (2 * panel) + 1 - Reach;
        double[] series = panels[panel] ??= Expand(centre);
        return series.Length == 0 ? exact(score) : Clenshaw(series, score - centre);
    }

    private static double Clenshaw(double[] series, double x)
    {
        double current = 0, previous = 0;
        for (int order = series.Length - 1; order > 0; order--)
        {
            (current, previous) = (series[order] - previous + (2 * x * current), current);
        }

        return (series[0] / 2) - previous + (x * current);
    }

    private double[] Expand(double centre)
    {
        var series = new double[Nodes];
        for (int odd = 1; odd < 2 * Nodes; odd += 2)
        {
            double value = exact(centre + Cosines[odd]) * (2.0 / Nodes);
            for (int order = 0; order < Nodes; order++)
            {
                series[order] += value * Cosines[order * odd % Cosines.Length];
            }
        }

        return Math.Abs(series[^1]) + Math.Abs(series[^2]) <= Tolerance * Math.Abs(series[1]) ? series : [];
    }
}
