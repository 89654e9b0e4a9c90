namespace OtGof.Studies.Rates;

/// <summary>The stored values of a series: the planned replicates that did not fail, in order, one array for each column.</summary>
internal sealed record SeriesValues(int[] Replicates, double[][] Columns, int Failures)
{
    public static SeriesValues Read(Series series, ReplicateStore store)
    {
        int failures = store.Failures(series.Condition).Count(), next = 0;
        var replicates = new int[store.Done(series.Condition) - failures];
        double[][] columns = Array.ConvertAll(series.Columns, _ => new double[replicates.Length]);
        foreach (var block in store.BlocksOf(series.Condition.Id))
        {
            HashSet<int> failed = [.. block.Failures.Select(failure => failure.Replicate)];
            for (int replicate = block.First; replicate < Math.Min(block.End, series.Condition.Replicates); replicate++)
            {
                if (!failed.Contains(replicate))
                {
                    for (int column = 0; column < columns.Length; column++)
                    {
                        columns[column][next] = block.Row(replicate)[series.Columns[column]];
                    }

                    replicates[next++] = replicate;
                }
            }
        }

        return new(replicates, columns, failures);
    }

    public T[] Map<T>(Func<ReadOnlySpan<double>, T> ofRow)
    {
        var (row, mapped) = (new double[Columns.Length], new T[Replicates.Length]);
        for (int i = 0; i < mapped.Length; i++)
        {
            for (int column = 0; column < row.Length; column++)
            {
                row[column] = Columns[column][i];
            }

            mapped[i] = ofRow(row);
        }

        return mapped;
    }
}
