namespace OtGof.Tables;

/// <summary>Notices a spreadsheet's row of sums below the data, which would count as one far outlier.</summary>
internal static class Totals
{
    // Among a few small whole numbers, the last is the sum of the others by chance.
    private const int LeastRows = 5;
    private const double Rounding = 1e-9;

    public static IEnumerable<string> Warnings(Sample data)
    {
        int last = data.Rows - 1;
        bool IsSum(int column)
        {
            double sum = Enumerable.Range(0, last).Sum(row => data[row, column]);
            return sum != 0 && Math.Abs(sum - data[last, column]) <= Rounding * Math.Abs(sum);
        }

        return data.Rows >= LeastRows && Enumerable.Range(0, data.Dimension).All(IsSum)
            ? [$"Row {data.RowNumber(last)} is the sum of the rows above it. If it is a total, end --rows at {data.RowNumber(last - 1)}."]
            : [];
    }
}
