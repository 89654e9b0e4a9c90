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

    public static string? Warning(Sample data)
    {
        double z = -Normal.InvCDF(0, 1, FalseAlarms / (2 * data.Dimension));
        var found = new List<string>();
        for (int column = 0; column < data.Dimension; column++)
        {
            // Under independence the correlation has the mean -1/n, and a variance just under 1/n.
            double correlation = RankAutocorrelation(data.Column(column));
            if (Math.Abs(correlation) >= MinCorrelation && Math.Abs(correlation + (1.0 / data.Rows)) * Math.Sqrt(data.Rows) > z)
            {
                found.Add(FormattableString.Invariant($"{correlation:F2} in {data.ColumnName(column)}"));
            }
        }

        return found is [] ? null
            : $"The rows are sorted or not independent (correlation with the next row: {Abridged.List(found)}). "
            + "Sorting does no harm, but the p-value does not hold for a time series or for repeated measurements.";
    }

    /// <summary>NaN for a column that is nearly constant, where two rare values in a row would pass for dependence.</summary>
    private static double RankAutocorrelation(double[] values)
    {
        const double MinShareOfVariance = 0.5;
        double[] ranks = ArrayStatistics.RanksInplace(values, RankDefinition.Average);
        double n = ranks.Length, mean = (n + 1) / 2, squares = 0, products = 0;
        for (int i = 0; i < ranks.Length; i++)
        {
            squares += (ranks[i] - mean) * (ranks[i] - mean);
            products += i > 0 ? (ranks[i] - mean) * (ranks[i - 1] - mean) : 0;
        }

        return squares > MinShareOfVariance * n * ((n * n) - 1) / 12 ? products / squares : double.NaN;
    }
}
