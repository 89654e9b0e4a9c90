namespace OtGof.Tables;

/// <summary>Notices data that is rounded or counted, which no continuous model can have produced.</summary>
internal static class Ties
{
    // A few equal values are chance. Many means that a quarter of the rows repeat an earlier value.
    private const double ManyRepeats = 0.25;
    private const int LeastRepeats = 5;

    public static string? Warning(Sample data)
    {
        var tied = new List<string>();
        for (int column = 0; column < data.Dimension; column++)
        {
            int distinct = Enumerable.Range(0, data.Rows).DistinctBy(row => data[row, column]).Count();
            if (distinct > 1 && data.Rows - distinct >= Math.Max(LeastRepeats, ManyRepeats * data.Rows))
            {
                tied.Add($"{distinct} in '{data.ColumnName(column)}'");
            }
        }

        return tied is [] ? null
            : $"The data has many ties (distinct values among {data.Rows} rows: {Abridged.List(tied)}). "
            + "A continuous model is being tested on discrete values, so a rejection may come from the rounding alone.";
    }
}
