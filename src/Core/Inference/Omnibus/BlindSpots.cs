namespace OtGof.Inference.Omnibus;

/// <summary>Data on which the test keeps its level but can see little, so that a non-rejection would mislead.</summary>
internal static class BlindSpots
{
    public static IEnumerable<string> Warnings(TestRun run)
    {
        var data = run.Data;
        if (run.Second is { } second)
        {
            // Whitening leaves the pooled rows nearly equally far from each other.
            if (2 * data.Dimension > data.Rows + second.Rows)
            {
                yield return $"With {data.Dimension} columns for {data.Rows + second.Rows} rows, the omnibus test has little power. "
                    + "Choose fewer columns.";
            }

            yield break;
        }

        bool HasTwoValues(int column) => Enumerable.Range(0, data.Rows).Select(row => data[row, column]).Distinct().Take(3).Count() == 2;
        string[] binary = [.. Enumerable.Range(0, data.Dimension).Where(HasTwoValues).Select(data.ColumnLabel)];
        if (binary is not [] && !OmnibusTest.IsOfCopula(run.Design.Setup))
        {
            yield return $"Only two values occur in {FindingText.List(binary)}. The test takes them for rounded values, "
                + "and cannot judge such a column's shape.";
        }
    }
}
