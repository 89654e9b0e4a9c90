using OtGof.Models;
using OtGof.Numerics;

namespace OtGof.Inference;

/// <summary>
/// Where a data set's sorted columns have equal values. Nearly all real data is rounded, and a test that sees ties would reject
/// for that alone unless its null replicates have them too (after Kojadinovic, 2017). Thread-safe.
/// </summary>
internal sealed class TiePattern
{
    // For each column, the positions in its sorted values of each group of equal ones.
    private readonly Range[][] groups;

    private TiePattern(Range[][] groups) => this.groups = groups;

    /// <summary>Whether ties are part of the null of this test of this model.</summary>
    public static bool IsPartOfNull(HypothesisTest test, NullModel? model) =>
        model is not null && (test.KeepsTies || model.HasRankMargins);

    /// <summary>Null for data without ties.</summary>
    public static TiePattern? Of(Sample data)
    {
        var groups = Columns.Summarize(data, (values, _) => GroupsOf(values));
        return Array.Exists(groups, column => column.Length > 0) ? new(groups) : null;
    }

    /// <summary>Groups each column's sorted values as the data's are tied, and gives each group its mean.</summary>
    public void Impose(Sample drawn)
    {
        using var copy = new RentedBuffer(drawn.Rows);
        var values = copy.Span;
        var order = new int[drawn.Rows];
        for (int column = 0; column < groups.Length; column++)
        {
            if (groups[column].Length == 0)
            {
                continue;
            }

            Columns.Copy(drawn, column, values);
            RadixSort.Sort(values, order);
            foreach (var group in groups[column])
            {
                double mean = Columns.Mean(values[group]);
                foreach (int row in order.AsSpan(group))
                {
                    drawn[row, column] = mean;
                }
            }
        }
    }

    private static Range[] GroupsOf(Span<double> values)
    {
        values.Sort();
        List<Range> groups = [];
        for (int start = 0, end = 1; start < values.Length; start = end++)
        {
            while (end < values.Length && values[end] == values[start])
            {
                end++;
            }

            if (end - start > 1)
            {
                groups.Add(start..end);
            }
        }

        return [.. groups];
    }
}
