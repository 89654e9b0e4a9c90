using OtGof.Grids;
using OtGof.Randomness;
using OtGof.Transport;

namespace OtGof.Inference;

/// <summary>
/// Ranks a pooled sample in a random order of its rows. Equal rows make several assignments optimal, and a solver that met
/// the data first would favour one of them; shuffled, the two samples share such ranks at random and the test stays exact.
/// </summary>
internal sealed class FairRanking(Grid grid, AssignmentSolver solver)
{
    private readonly Sample shuffled = new(grid.Points.Rows, grid.Points.Dimension);
    private readonly int[] order = new int[grid.Points.Rows];
    private readonly int[] ranks = new int[grid.Points.Rows];

    public void Rank(Sample pooled, RandomStream random, Span<int> assignment, WarmStart? start, CancellationToken cancellation)
    {
        for (int i = 0; i < order.Length; i++)
        {
            order[i] = i;
        }

        random.ShuffleFront(order, order.Length);
        for (int i = 0; i < order.Length; i++)
        {
            pooled.Row(order[i]).CopyTo(shuffled.Row(i));
        }

        solver.Solve(shuffled, ranks, start, cancellation);
        for (int i = 0; i < order.Length; i++)
        {
            assignment[order[i]] = ranks[i];
        }
    }
}
