namespace OtGof.Transport;

/// <summary>On a line, the k-th smallest point takes the k-th smallest grid point.</summary>
internal sealed class LineSolver
{
    private readonly double[] sortedGrid;
    private readonly int[] gridIndices;
    private readonly double[] sortedPoints;
    private readonly int[] rows;

    public LineSolver(Sample grid)
    {
        sortedGrid = new double[grid.Rows];
        gridIndices = new int[grid.Rows];
        sortedPoints = new double[grid.Rows];
        rows = new int[grid.Rows];
        Sort(grid, sortedGrid, gridIndices);
    }

    public void Solve(Sample points, Span<int> gridIndexOfPoint)
    {
        Sort(points, sortedPoints, rows);
        for (int k = 0; k < rows.Length; k++)
        {
            gridIndexOfPoint[rows[k]] = gridIndices[k];
        }
    }

    /// <summary>From the median outward, each grid point costs what its inner neighbour's owner would just pay for it.</summary>
    public Duals Duals()
    {
        int middle = rows.Length / 2;
        double scaleAgainstOverflow = Math.Max(1, Math.Max(-sortedPoints[0], sortedPoints[^1]) / 1e300);
        var prices = new double[rows.Length];
        foreach (int step in (int[])[-1, 1])
        {
            for (int k = middle; k + step >= 0 && k + step < rows.Length; k += step)
            {
                double point = (sortedPoints[k] / scaleAgainstOverflow) - (sortedPoints[middle] / scaleAgainstOverflow);
                prices[gridIndices[k + step]] = prices[gridIndices[k]] + (point * (sortedGrid[k + step] - sortedGrid[k]));
            }
        }

        return new Duals([sortedPoints[middle]], scaleAgainstOverflow, prices);
    }

    private static void Sort(Sample sample, Span<double> values, Span<int> order)
    {
        sample.Values.CopyTo(values);
        for (int i = 0; i < order.Length; i++)
        {
            order[i] = i;
        }

        values.Sort(order);
    }
}
