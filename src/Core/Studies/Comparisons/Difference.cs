using OtGof.Studies.Rates;

namespace OtGof.Studies.Comparisons;

/// <summary>
/// The difference of two rates on the same data sets. Its interval is the score interval of Tango (1998), which holds its
/// coverage when the tests seldom disagree, widened by the error that simulated critical values add.
/// </summary>
/// <param name="Replicates">The data sets that both tests saw.</param>
/// <param name="Wins">Those that the first test alone rejected.</param>
/// <param name="Losses">Those that the second test alone rejected.</param>
/// <param name="Se">The whole Monte Carlo standard error.</param>
internal sealed record Difference(int Replicates, int Wins, int Losses, double Se)
{
    private const int Bisections = 50;

    public double Value => (double)(Wins - Losses) / Replicates;

    public double Lower => LimitTowards(-1);

    public double Upper => LimitTowards(1);

    /// <summary>Whether the interval misses 0. For tests with their own p-values this is McNemar's test.</summary>
    public bool IsSignificant => !Covers(0);

    private bool Covers(double truth)
    {
        double ofCriticalValues = Math.Max(0, (Se * Se) - VarianceAt(Value));
        return Math.Abs(Value - truth) <= WilsonInterval.Z * Math.Sqrt(VarianceAt(truth) + ofCriticalValues);
    }

    private double LimitTowards(double outside)
    {
        double inside = Value;
        for (int i = 0; i < Bisections; i++)
        {
            double middle = (inside + outside) / 2;
            if (Covers(middle))
            {
                inside = middle;
            }
            else
            {
                outside = middle;
            }
        }

        return inside;
    }

    // Given the true difference, the most likely chance of a loss is the larger root of a quadratic.
    private double VarianceAt(double truth)
    {
        double linear = (((2.0 * Replicates) - Wins + Losses) * truth) - Wins - Losses;
        double discriminant = (linear * linear) + (8.0 * Replicates * Losses * truth * (1 - truth));
        double loss = (Math.Sqrt(Math.Max(0, discriminant)) - linear) / (4.0 * Replicates);
        return Math.Max(0, (2 * loss) + (truth * (1 - truth))) / Replicates;
    }
}
