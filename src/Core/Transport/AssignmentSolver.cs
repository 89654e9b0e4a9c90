using System.Numerics.Tensors;
using OtGof.Grids;

namespace OtGof.Transport;

/// <summary>Matches points to a grid with the least total squared distance, by shortest augmenting paths.</summary>
internal sealed class AssignmentSolver(Grid grid)
{
    private readonly int count = grid.Points.Rows;
    private readonly int dimension = grid.Points.Dimension;
    private readonly double[] unit = new double[grid.Points.Values.Length];
    private readonly double[] columns = Transpose(grid.Points);
    private readonly double[] prices = new double[grid.Points.Rows];
    private readonly double[] costs = new double[grid.Points.Rows];
    private readonly double[] distances = new double[grid.Points.Rows];
    private readonly int[] owners = new int[grid.Points.Rows];
    private readonly int[] from = new int[grid.Points.Rows];
    private readonly bool[] settled = new bool[grid.Points.Rows];

    /// <summary>Writes the optimal grid point of each row.</summary>
    public void Solve(Sample points, Span<int> gridIndexOfPoint, WarmStart? start = null, CancellationToken cancellation = default)
    {
        Normalize(points);
        for (int j = 0; j < count; j++)
        {
            prices[j] = start is null ? TensorPrimitives.SumOfSquares<double>(grid.Points.Row(j)) : start.Prices[j];
        }

        owners.AsSpan().Fill(-1);
        gridIndexOfPoint.Fill(-1);
        for (int root = 0; root < count; root++)
        {
            cancellation.ThrowIfCancellationRequested();
            Augment(root, gridIndexOfPoint);
        }
    }

    /// <summary>Derives start prices from a few typical samples of a condition.</summary>
    public WarmStart Learn(IReadOnlyList<Sample> typical, CancellationToken cancellation = default)
    {
        Solve(typical[0], new int[count], null, cancellation);
        return new WarmStart([.. prices]);
    }

    private static double[] Transpose(Sample points) =>
        [.. Enumerable.Range(0, points.Values.Length).Select(e => points[e % points.Rows, e / points.Rows])];

    private void Normalize(Sample points)
    {
        for (int e = 0; e < unit.Length; e++)
        {
            if (!double.IsFinite(points.Values[e]))
            {
                throw new InputException($"Row {points.RowNumber(e / dimension)}, column {points.ColumnName(e % dimension)} is not finite.");
            }

            unit[e] = points.Values[e] - points.Values[e % dimension];
        }

        double largest = Math.Abs(TensorPrimitives.MaxMagnitude<double>(unit));
        TensorPrimitives.Divide(unit, largest > 0 ? largest / 4 : 1, unit);
    }

    private void Augment(int root, Span<int> slots)
    {
        distances.AsSpan().Fill(double.PositiveInfinity);
        settled.AsSpan().Clear();
        int nearest = -1;
        for (int point = root; point >= 0; point = owners[nearest])
        {
            prices.CopyTo(costs, 0);
            for (int k = 0; k < dimension; k++)
            {
                TensorPrimitives.MultiplyAdd<double>(columns.AsSpan(k * count, count), -unit[(point * dimension) + k], costs, costs);
            }

            double level = nearest < 0 ? 0 : distances[nearest] - costs[nearest], least = double.PositiveInfinity;
            for (int j = 0; j < count; j++)
            {
                if (!settled[j] && level + costs[j] < distances[j])
                {
                    (distances[j], from[j]) = (level + costs[j], point);
                }

                if (!settled[j] && distances[j] < least)
                {
                    (least, nearest) = (distances[j], j);
                }
            }

            settled[nearest] = true;
        }

        for (int j = 0; j < count; j++)
        {
            prices[j] += settled[j] ? distances[nearest] - distances[j] : 0;
        }

        for (int j = nearest; j >= 0;)
        {
            int point = owners[j] = from[j];
            (slots[point], j) = (j, slots[point]);
        }
    }
}
