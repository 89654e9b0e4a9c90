using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OtGof.Transport;

/// <summary>
/// Deals the sixteen grid points of each k-d cell to the places of a shortlist, so that points with the same place lie far apart.
/// A list holds one slot for each place, so it then misses fewer good slots and lasts longer. The colouring is greedy, cell by cell.
/// </summary>
internal static class Colouring
{
    private const int Places = Shortlists.Length;

    // Most of a cell's neighbours that come before it in k-d order are among this many cells.
    private const int Window = 128;

    /// <summary>The row that stands at each position. A last cell that is not full keeps its order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Arrange(ReadOnlySpan<double> rows, int dimension)
    {
        var order = new int[rows.Length / dimension];
        for (int row = 0; row < order.Length; row++)
        {
            order[row] = row;
        }

        // The latest cells, indexed by cell modulo the window, axis, then place.
        var recent = new float[Window * dimension * Places];
        var closeness = new float[Places * Places];
        for (int cell = 0; cell < order.Length / Places; cell++)
        {
            var members = order.AsSpan(cell * Places, Places);
            var earlier = recent.AsSpan(0, Math.Min(cell, Window) * dimension * Places);
            for (int member = 0; member < Places; member++)
            {
                Closeness(rows.Slice(members[member] * dimension, dimension), earlier).CopyTo(closeness, member * Places);
            }

            SwapWhileBetter(members, closeness);
            for (int at = 0; at < dimension * Places; at++)
            {
                recent[(cell % Window * dimension * Places) + at] = (float)rows[(members[at % Places] * dimension) + (at / Places)];
            }
        }

        return order;
    }

    // For each place, the sum of distance⁻⁴ from the point to those that have it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Closeness(ReadOnlySpan<double> point, ReadOnlySpan<float> cells)
    {
        var sum = Vector512<float>.Zero;
        while (!cells.IsEmpty)
        {
            var squared = Vector512.Create(1e-15f);
            foreach (double coordinate in point)
            {
                var difference = Vector512.Create(cells) - Vector512.Create((float)coordinate);
                squared += difference * difference;
                cells = cells[Places..];
            }

            sum += Vector512<float>.One / (squared * squared);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SwapWhileBetter(Span<int> members, float[] closeness)
    {
        for (bool swapped = true; swapped;)
        {
            swapped = false;
            for (int a = 1; a < Places; a++)
            {
                for (int b = 0; b < a; b++)
                {
                    int first = members[a] % Places * Places, second = members[b] % Places * Places;
                    if (closeness[first + b] + closeness[second + a] < closeness[first + a] + closeness[second + b])
                    {
                        (members[a], members[b]) = (members[b], members[a]);
                        swapped = true;
                    }
                }
            }
        }
    }
}
