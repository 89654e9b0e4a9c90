using System.Numerics;
using System.Runtime.CompilerServices;

namespace OtGof.Transport;

/// <summary>Orders points so that every aligned run of 2ᵏ of them is a cell of a k-d tree (Bentley, 1975).</summary>
internal sealed class KdOrder(int count, int dimension)
{
    private readonly double[] keys = new double[count];

    /// <summary>Writes the row that stands at each position.</summary>
    public void Arrange(ReadOnlySpan<double> points, Span<int> order, int smallestCell)
    {
        for (int i = 0; i < order.Length; i++)
        {
            order[i] = i;
        }

        Split(points, order, smallestCell);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(ReadOnlySpan<double> points, Span<int> cell, int smallestCell)
    {
        if (cell.Length <= smallestCell)
        {
            return;
        }

        int axis = WidestAxis(points, cell), left = 1 << BitOperations.Log2((uint)cell.Length - 1);
        for (int i = 0; i < cell.Length; i++)
        {
            keys[i] = points[(cell[i] * dimension) + axis];
        }

        OrderStatistics.Partition(keys.AsSpan(0, cell.Length), cell, left);
        Split(points, cell[..left], smallestCell);
        Split(points, cell[left..], smallestCell);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WidestAxis(ReadOnlySpan<double> points, ReadOnlySpan<int> cell)
    {
        int widest = 0;
        double greatestSpread = 0;
        for (int axis = 0; axis < dimension; axis++)
        {
            double origin = Market.Clip(points[(cell[0] * dimension) + axis]), sum = 0, sumOfSquares = 0;
            foreach (int row in cell)
            {
                double value = Market.Clip(points[(row * dimension) + axis]) - origin;
                sum += value;
                sumOfSquares += value * value;
            }

            double spread = sumOfSquares - (sum * sum / cell.Length);
            if (spread > greatestSpread)
            {
                widest = axis;
                greatestSpread = spread;
            }
        }

        return widest;
    }
}
