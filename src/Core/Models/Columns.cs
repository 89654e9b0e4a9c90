using OtGof.Numerics;

namespace OtGof.Models;

/// <summary>Summaries of single columns, safe from overflow, underflow and a large offset.</summary>
internal static class Columns
{
    public static void Copy(Sample data, int column, Span<double> into)
    {
        var values = data.Values;
        for (int i = 0; i < data.Rows; i++)
        {
            into[i] = values[(i * data.Dimension) + column];
        }
    }

    /// <summary>One summary for each column. <paramref name="summary"/> is handed a copy, which it may reorder.</summary>
    public static T[] Summarize<T>(Sample data, Func<Span<double>, int, T> summary)
    {
        using var copy = new RentedBuffer(data.Rows);
        var summaries = new T[data.Dimension];
        for (int column = 0; column < summaries.Length; column++)
        {
            Copy(data, column, copy.Span);
            summaries[column] = summary(copy.Span, column);
        }

        return summaries;
    }

    public static double[] Means(Sample data) => Summarize(data, (values, _) => Mean(values));

    public static double Mean(ReadOnlySpan<double> values)
    {
        // The second pass collects what rounding took from the first.
        double share = 1.0 / values.Length, mean = 0, rest = 0;
        foreach (double value in values)
        {
            mean += value * share;
        }

        foreach (double value in values)
        {
            rest += (value - mean) * share;
        }

        return mean + rest;
    }

    /// <summary>√(Σ(x − centre)² / divisor).</summary>
    public static double Deviation(ReadOnlySpan<double> values, double centre, double divisor)
    {
        var (min, max) = Extremes(values);
        double unit = Math.Max(Math.Abs(min - centre), Math.Abs(max - centre)), sum = 0;
        foreach (double value in values)
        {
            double scaled = (value - centre) / unit;
            sum += scaled * scaled;
        }

        return unit == 0 ? 0 : unit * Math.Sqrt(sum / divisor);
    }

    public static (double Min, double Max) Extremes(ReadOnlySpan<double> values)
    {
        double min = double.PositiveInfinity, max = double.NegativeInfinity;
        foreach (double value in values)
        {
            min = Math.Min(min, value);
            max = Math.Max(max, value);
        }

        return (min, max);
    }

    /// <summary>The median, and the interquartile range (R's type 7) or, where that is 0, the standard deviation. Sorts.</summary>
    public static (double Median, double Spread) MedianAndSpread(Span<double> values)
    {
        values.Sort();
        double range = Quantile(values, 0.75) - Quantile(values, 0.25);
        return (Quantile(values, 0.5), range > 0 ? range : Deviation(values, Mean(values), values.Length - 1));
    }

    private static double Quantile(ReadOnlySpan<double> sorted, double probability)
    {
        double position = probability * (sorted.Length - 1);
        int below = (int)position;
        return position == below ? sorted[below] : sorted[below] + ((position - below) * (sorted[below + 1] - sorted[below]));
    }
}
