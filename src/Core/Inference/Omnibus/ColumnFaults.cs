namespace OtGof.Inference.Omnibus;

/// <summary>
/// Says how a faulty column is wrong. Any of its symptoms may have shown that it is, but only some can be put into words.
/// </summary>
internal static class ColumnFaults
{
    // A direction is named only if it is this many standard deviations from none.
    private const double ClearScore = 2;

    // The share of the rows that make a tail.
    private const double TailShare = 0.1;

    // A short tail of this length, relative to the model's, speaks neither for skew nor for heavy tails. It and the weights were
    // chosen to tell t and Laplace columns from gamma, lognormal and Gumbel ones at 50 to 300 rows.
    private const double NeutralLength = 0.9, LengthWeight = 5, NarrownessWeight = 0.7;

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

        // A few far rows on one side make heavy tails look skewed, and strong skew makes one tail heavy. The other side tells which,
        // and so does a bulk that is narrower than the model's.
        double shortSide = RelativeTailLength(scores, skew.Symptom.Column, upper: skew.Score < 0);
        double forTails = tails.Score + (LengthWeight * Math.Log(shortSide / NeutralLength))
            + (NarrownessWeight * Math.Log(1 + Math.Max(0, -spread.Score)));
        return forTails > Math.Abs(skew.Score) ? tails : skew;
    }

    // The data's tail over the reference's, each measured from the median and in interquartile ranges.
    private static double RelativeTailLength(PooledScores scores, int column, bool upper)
    {
        double Length(int[] ascending)
        {
            double[] sorted = Array.ConvertAll(ascending, row => scores.Values[column][row]);
            int count = (int)Math.Ceiling(TailShare * sorted.Length);
            double tail = (upper ? sorted[^count..] : sorted[..count]).Average();
            return Math.Abs(tail - sorted[sorted.Length / 2]) / (sorted[3 * sorted.Length / 4] - sorted[sorted.Length / 4]);
        }

        int[] rows = [.. scores.Split(column)];
        return Length(rows[..scores.N]) / Length(rows[scores.N..]);
    }
}
