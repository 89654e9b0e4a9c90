using OtGof.Models;
using OtGof.Numerics;

namespace OtGof.Inference;

/// <summary>
/// Where a data set's sorted columns have equal values. Nearly all real data is rounded, and a test that sees ties would reject
/// for that alone unless its null replicates have them too (after Kojadinovic, 2017). Thread-safe.
/// </summary>
internal sealed class TiePattern
{
    private readonly TiedColumn[] columns;
    private readonly bool isGiven;

    private TiePattern(TiedColumn[] columns, bool isGiven)
    {
        this.columns = columns;
        this.isGiven = isGiven;
    }

    /// <summary>Whether ties are part of the null of this test of this model.</summary>
    public static bool IsPartOfNull(HypothesisTest test, NullModel? model) =>
        model is not null && (test.KeepsTies || model.HasRankMargins);

    /// <summary>Null for data without ties.</summary>
    public static TiePattern? Of(Sample data, NullModel model)
    {
        var columns = Columns.Summarize(data, (values, column) =>
        {
            values.Sort();

            // A copula's draws are not in the data's units.
            return new TiedColumn(column, GroupsOf(values), model.HasRankMargins ? null : Lattice.Of(values));
        });
        var tied = Array.FindAll(columns, column => column.Groups.Length > 0);
        return tied is [] ? null : new(tied, model.Given is not null);
    }

    /// <summary>Gives drawn data the ties.</summary>
    public void Impose(Sample drawn)
    {
        using var copy = new RentedBuffer(drawn.Rows);
        var values = copy.Span;
        foreach (var column in columns)
        {
            Columns.Copy(drawn, column.Index, values);
            if (column.Lattice?.Holds(values) is true)
            {
                // A model of counts has ties of its own.
                continue;
            }

            // Rounding widens a column and averaging narrows it, which only a fit makes up for.
            if (isGiven && column.Lattice is { } lattice)
            {
                Round(drawn, column.Index, lattice);
            }
            else
            {
                Average(drawn, column, values);
            }
        }
    }

    private static void Round(Sample drawn, int column, Lattice lattice)
    {
        for (int row = 0; row < drawn.Rows; row++)
        {
            drawn[row, column] = lattice.Nearest(drawn[row, column]);
        }
    }

    // Groups the sorted values as the data's are tied, and gives each group its mean.
    private static void Average(Sample drawn, TiedColumn column, Span<double> values)
    {
        var order = new int[drawn.Rows];
        RadixSort.Sort(values, order);
        foreach (var group in column.Groups)
        {
            double mean = Columns.Mean(values[group]);
            foreach (int row in order.AsSpan(group))
            {
                drawn[row, column.Index] = mean;
            }
        }
    }

    private static Range[] GroupsOf(ReadOnlySpan<double> sorted)
    {
        List<Range> groups = [];
        for (int start = 0, end = 1; start < sorted.Length; start = end++)
        {
            while (end < sorted.Length && sorted[end] == sorted[start])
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

    /// <param name="Index">The column's place in the data.</param>
    /// <param name="Groups">The positions in its sorted values of each group of equal ones.</param>
    /// <param name="Lattice">What it was rounded to, if that shows.</param>
    private sealed record TiedColumn(int Index, Range[] Groups, Lattice? Lattice);
}
