namespace OtGof.Inference.NullLaws;

/// <summary>How some of a replicate's values become one statistic, whose large values reject.</summary>
internal enum Combination
{
    /// <summary>One statistic, as it is.</summary>
    LargeValue,

    /// <summary>A statistic and the test's own p-value. Calibrated, the statistic is −ln of that p-value.</summary>
    SmallPValue,

    /// <summary>Several statistics, by the smallest of their p-values.</summary>
    SmallestPValue,

    /// <summary>Several statistics, by the sum of the reciprocals of their p-values.</summary>
    ReciprocalPValues,
}

/// <summary>Which of a test's statistics make a verdict, and how.</summary>
internal sealed record Criterion(Combination Combination, int[] Columns)
{
    /// <summary>Whether a replicate's combined statistic depends on all the others.</summary>
    public bool PoolsRanks => Combination is Combination.SmallestPValue or Combination.ReciprocalPValues;

    public double[] Pick(double[] row) => Array.ConvertAll(Columns, column => row[column]);

    /// <summary>The combined statistic of a whole row, unless the criterion <see cref="PoolsRanks"/>.</summary>
    public double Score(double[] row) => SimulatedNull.Score(Combination, Pick(row));

    public SimulatedNull NullOf(double[][] rows) =>
        SimulatedNull.Of(Combination, Array.ConvertAll(Columns, column => Array.ConvertAll(rows, row => row[column])));
}
