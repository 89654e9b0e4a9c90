using System.Buffers;
using OtGof.Numerics;

namespace OtGof.Models;

/// <summary>Each value's mid-rank in its column, over n + 1: what is left of a sample when its margins are taken away.</summary>
internal static class PseudoObservations
{
    public static Sample Of(Sample data)
    {
        var ranks = new Sample(data.Rows, data.Dimension) { ColumnNames = data.ColumnNames, RowNumbers = data.RowNumbers };
        Fill(data, ranks.Values);
        return ranks;
    }

    /// <summary>Writes them row by row. <paramref name="into"/> may be the data's own values.</summary>
    public static void Fill(Sample data, Span<double> into)
    {
        int n = data.Rows, p = data.Dimension;
        using var buffer = new RentedBuffer(n);
        int[] rented = ArrayPool<int>.Shared.Rent(n);
        var sorted = buffer.Span;
        var rows = rented.AsSpan(0, n);
        for (int column = 0; column < p; column++)
        {
            Columns.Copy(data, column, sorted);
            RadixSort.Sort(sorted, rows);
            for (int first = 0, end = 1; first < n; first = end++)
            {
                while (end < n && sorted[end] == sorted[first])
                {
                    end++;
                }

                foreach (int row in rows[first..end])
                {
                    into[(row * p) + column] = (first + end + 1) / 2.0 / (n + 1);
                }
            }
        }

        ArrayPool<int>.Shared.Return(rented);
    }
}
