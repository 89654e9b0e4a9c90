namespace OtGof.Inference;

/// <summary>Evenly spaced values, such as those that rounding or counting leaves.</summary>
internal readonly record struct Lattice(double Origin, double Step)
{
    // Any two values are evenly spaced.
    private const int MinValues = 3;
    private const double Tolerance = 1e-6;

    /// <summary>The lattice whose step is the smallest gap between the sorted values, if they all lie on it.</summary>
    public static Lattice? Of(ReadOnlySpan<double> sorted)
    {
        int distinct = 1;
        double smallestGap = double.PositiveInfinity;
        for (int i = 1; i < sorted.Length; i++)
        {
            if (sorted[i] > sorted[i - 1])
            {
                distinct++;
                smallestGap = Math.Min(smallestGap, sorted[i] - sorted[i - 1]);
            }
        }

        // The range gives the step more digits than one gap does.
        double range = sorted[^1] - sorted[0];
        var lattice = new Lattice(sorted[0], range / Math.Round(range / smallestGap));
        return distinct >= MinValues && lattice.Holds(sorted) ? lattice : null;
    }

    public double Nearest(double value) => Origin + (Step * Math.Round((value - Origin) / Step));

    public bool Holds(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (!(Math.Abs(value - Nearest(value)) <= Tolerance * Step))
            {
                return false;
            }
        }

        return true;
    }
}
