using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace OtGof.Tables.Diagnostics;

/// <summary>
/// Notices rows that resemble their neighbours, as those of a time series or a Markov chain do. The measure is each column's
/// lag-one autocorrelation of ranks, whose null law is the same for every distribution.
/// </summary>
internal static class SerialDependence
{
    // The share of independent samples that may draw the warning, and the correlation below which a test's level hardly moves.
    private const double FalseAlarms = 0.002, MinCorrelation = 0.25;
    private const double MinShareOfVariance = 0.5;
    private static readonly int[] FartherLags = [4, 5, 6, 7, 8];

    public static string? Warning(Sample data)
    {
        if (data.Rows <= FartherLags[^1])
        {
            return null;
        }

        double z = -Normal.InvCDF(0, 1, FalseAlarms / (2 * data.Dimension));
        var found = new List<string>();
        for (int column = 0; column < data.Dimension; column++)
        {
            double[] ranks = ArrayStatistics.RanksInplace(data.Column(column), RankDefinition.Average);
            double correlation = Autocorrelation(ranks);

            // Under independence the correlation has the mean -1/n, and a variance just under 1/n.
            bool isSignificant = Math.Abs(correlation + (1.0 / data.Rows)) * Math.Sqrt(data.Rows) > z;
            if (isSignificant && Math.Abs(correlation) >= MinCorrelation && !IsMonotone(ranks) && Fades(ranks, correlation))
            {
                found.Add(FormattableString.Invariant($"{correlation:F2} in {data.ColumnName(column)}"));
            }
        }

        return found is [] ? null
            : $"The rows are sorted or not independent (correlation with the next row: {Abridged.List(found)}). "
            + "Sorting does no harm, but the p-value does not hold for a time series or for repeated measurements.";
    }

    /// <summary>NaN for a column that is nearly constant, where two rare values in a row would pass for dependence.</summary>
    private static double Autocorrelation(double[] ranks)
    {
        double n = ranks.Length, mean = (n + 1) / 2, squares = 0, products = 0;
        for (int i = 0; i < ranks.Length; i++)
        {
            squares += (ranks[i] - mean) * (ranks[i] - mean);
            products += i > 0 ? (ranks[i] - mean) * (ranks[i - 1] - mean) : 0;
        }

        return squares > MinShareOfVariance * n * ((n * n) - 1) / 12 ? products / squares : double.NaN;
    }

    private static bool IsMonotone(double[] ranks) => Steps(ranks, 1).All(step => step >= 0) || Steps(ranks, 1).All(step => step <= 0);

    /// <summary>
    /// Whether half of the correlation is left when a row is compared with those a little farther off, in place of all. In a file
    /// that is only sorted by something else, or kept in long groups, those rows are as like it as the next one is.
    /// </summary>
    private static bool Fades(double[] ranks, double correlation)
    {
        double Variogram(int lag) => Steps(ranks, lag).Average(step => step * step);
        double local = 1 - (Variogram(1) / FartherLags.Average(Variogram));
        return local / correlation >= 0.5;
    }

    private static IEnumerable<double> Steps(double[] ranks, int lag) => ranks.Skip(lag).Zip(ranks, (later, earlier) => later - earlier);
}
