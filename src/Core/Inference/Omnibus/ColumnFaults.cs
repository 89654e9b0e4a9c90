namespace OtGof.Inference.Omnibus;

/// <summary>Says how a faulty column is wrong. Any of its symptoms may have shown that it is, but only some can be put into words.</summary>
internal static class ColumnFaults
{
    // A direction is named only if it is this many standard deviations from none.
    private const double ClearScore = 2;

    // The share of the rows that make a tail, and how much shorter than the model's a tail must be to show skew beyond doubt.
    private const double TailShare = 0.1, ClearlyShorter = 0.7;

    /// <param name="symptoms">All of one column's, the strongest first.</param>
    /// <param name="isFitted">Whether a symptom is of a mean or a variance that was fitted.</param>
    /// <param name="scores">The data pooled with its reference.</param>
    public static Finding Name(Finding[] symptoms, Func<Symptom, bool> isFitted, PooledScores scores)
    {
        Finding Of(Fault fault) => symptoms.Single(finding => finding.Symptom.Fault == fault);
        var (skew, tails, spread) = (Of(Fault.Skew), Of(Fault.Tails), Of(Fault.Spread));
        Finding[] clear = [.. symptoms.Where(
            finding => finding.Symptom.Fault != Fault.Shape && !isFitted(finding.Symptom) && Math.Abs(finding.Score) > ClearScore)];
        if (clear is [])
        {
            // Far rows inflate a fitted variance, and the others then lie closer together than it says.
            return spread.Score < -ClearScore && tails.Score > 0 ? tails : Of(Fault.Shape);
        }

        if (tails.Score <= 0 || (clear[0] != skew && clear[0] != tails))
        {
            return clear[0];
        }

        // A few far rows on one side make heavy tails look skewed, and strong skew makes one tail heavy. The other side tells which.
        double shortSide = RelativeTailLength(scores, skew.Symptom.Column, upper: skew.Score < 0);
        return shortSide > 1 ? tails : shortSide < ClearlyShorter && clear.Contains(skew) ? skew : clear[0];
    }

    // The data's tail over the reference's, each measured from the median and in interquartile ranges.
    private static double RelativeTailLength(PooledScores scores, int column, bool upper)
    {
        double Length(int[] ascending)
        {
            double[] sorted = Array.ConvertAll(ascending, row => scores.U[column][row]);
            int count = (int)Math.Ceiling(TailShare * sorted.Length);
            double tail = (upper ? sorted[^count..] : sorted[..count]).Average();
            return Math.Abs(tail - sorted[sorted.Length / 2]) / (sorted[3 * sorted.Length / 4] - sorted[sorted.Length / 4]);
        }

        int[] rows = [.. scores.Split(column)];
        return Length(rows[..scores.N]) / Length(rows[scores.N..]);
    }
}
