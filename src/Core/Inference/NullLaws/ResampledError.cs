using MathNet.Numerics.Statistics;
using OtGof.Randomness;

namespace OtGof.Inference.NullLaws;

/// <summary>The Monte Carlo errors of a simulated critical value and of a rate judged against it, by resampling.</summary>
/// <param name="CriticalSe">The standard error of the critical value.</param>
/// <param name="RateSe">The standard error of the rate, the critical value's noise included.</param>
/// <param name="MeanRate">The mean of the resampled rates.</param>
internal readonly record struct ResampledError(double CriticalSe, double RateSe, double MeanRate)
{
    public static double OfCriticalValue(OrderedValues nulls, double alpha, StreamKey key) =>
        CriticalValues(nulls, alpha, key).StandardDeviation();

    /// <summary>For a null simulated apart from the observed replicates, whose own resampling error is then binomial.</summary>
    public static ResampledError Independent(OrderedValues observed, OrderedValues nulls, double alpha, StreamKey key)
    {
        double[] critical = CriticalValues(nulls, alpha, key);
        double[] rates = Array.ConvertAll(critical, value => (double)observed.CountExceeding(value) / observed.Count);
        double binomial = rates.Average(rate => rate * (1 - rate)) / observed.Count;
        return new(critical.StandardDeviation(), Math.Sqrt(binomial + rates.Variance()), rates.Average());
    }

    /// <summary>For warp-speed, where each replicate gave one observed and one null value and they are resampled together.</summary>
    public static ResampledError Paired(OrderedValues observed, OrderedValues nulls, double alpha, StreamKey key)
    {
        int count = nulls.Count, rank = OrderedValues.CriticalRank(alpha, count), resamples = count <= 20_000 ? 400 : 100;
        var random = key.Open();
        var copies = new int[count];
        double[] critical = new double[resamples], rates = new double[resamples];
        for (int resample = 0; resample < resamples; resample++)
        {
            Array.Clear(copies);
            for (int draw = 0; draw < count; draw++)
            {
                copies[random.NextIndex(count)]++;
            }

            int position = -1, rejections = 0;
            for (int passed = 0; passed < rank;)
            {
                passed += copies[nulls.Order[++position]];
            }

            critical[resample] = nulls[position];
            foreach (int replicate in observed.Order.AsSpan(0, observed.CountExceeding(nulls[position])))
            {
                rejections += copies[replicate];
            }

            rates[resample] = (double)rejections / count;
        }

        return new(critical.StandardDeviation(), rates.StandardDeviation(), rates.Average());
    }

    // The k-th largest of a resample sits at a Beta(k, B + 1 − k) share of the sorted values, so no resample need be drawn whole.
    private static double[] CriticalValues(OrderedValues nulls, double alpha, StreamKey key)
    {
        int rank = OrderedValues.CriticalRank(alpha, nulls.Count);
        var random = key.Open();
        var critical = new double[1000];
        for (int resample = 0; resample < critical.Length; resample++)
        {
            double above = random.NextGamma(rank), below = random.NextGamma(nulls.Count + 1 - rank);
            critical[resample] = nulls[Math.Min(nulls.Count - 1, (int)(nulls.Count * above / (above + below)))];
        }

        return critical;
    }
}
