using OtGof.Grids;

namespace OtGof.Transport;

/// <summary>
/// Matches points to a grid with the least total squared distance: exactly, and in memory proportional to N·p.
/// The result, ties included, depends on the points and the start alone. Reuse one solver for each thread.
/// </summary>
internal sealed class AssignmentSolver
{
    private readonly Grid grid;
    private readonly LineSolver? line;
    private readonly SpaceSolver? space;

    public AssignmentSolver(Grid grid)
    {
        this.grid = grid;
        line = grid.Points.Dimension == 1 ? new LineSolver(grid.Points) : null;
        space = grid.Points.Dimension > 1 ? new SpaceSolver(grid) : null;
    }

    /// <summary>Writes the index of each row's grid point.</summary>
    /// <exception cref="InputException">A value is NaN or infinite.</exception>
    public void Solve(Sample points, Span<int> gridIndexOfPoint, WarmStart? start = null, CancellationToken cancellation = default)
    {
        Check(points);
        ArgumentOutOfRangeException.ThrowIfLessThan(gridIndexOfPoint.Length, points.Rows);
        line?.Solve(points, gridIndexOfPoint);
        space?.Solve(points, gridIndexOfPoint, start, cancellation);

        // The solver's pointers lead into arrays that only this object keeps alive.
        GC.KeepAlive(this);
    }

    /// <summary>Learns from a few typical samples how to solve similar ones faster. Null where that would gain nothing.</summary>
    public WarmStart? Learn(IReadOnlyList<Sample> typical, CancellationToken cancellation = default)
    {
        foreach (var sample in typical)
        {
            Check(sample);
        }

        var start = space?.Learn(typical, cancellation);
        GC.KeepAlive(this);
        return start;
    }

    /// <summary>The proof that the last solve was optimal.</summary>
    public Duals Duals() => line?.Duals() ?? space!.Duals();

    private void Check(Sample points)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(points.Rows, grid.Points.Rows);
        ArgumentOutOfRangeException.ThrowIfNotEqual(points.Dimension, grid.Points.Dimension);
        var values = points.Values;
        for (int at = 0; at < values.Length; at++)
        {
            if (!double.IsFinite(values[at]))
            {
                var (row, column) = Math.DivRem(at, points.Dimension);
                throw new InputException(
                    $"Row {points.RowNumber(row)}, column {points.ColumnName(column)} is {values[at]}; only finite numbers can be ranked.");
            }
        }
    }
}
