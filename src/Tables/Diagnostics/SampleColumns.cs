namespace OtGof.Tables.Diagnostics;

internal static class SampleColumns
{
    /// <summary>A copy of one column.</summary>
    public static double[] Column(this Sample data, int column)
    {
        var values = new double[data.Rows];
        for (int row = 0; row < values.Length; row++)
        {
            values[row] = data[row, column];
        }

        return values;
    }
}
