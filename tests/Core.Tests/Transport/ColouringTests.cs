using System.Numerics.Tensors;
using OtGof.Grids;
using OtGof.Transport;

namespace OtGof.Tests.Transport;

public sealed class ColouringTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void Points_stay_in_their_cells_and_those_of_one_place_move_apart(int dimension)
    {
        const int count = 1000;
        var points = Grid.Get(GridKind.Spherical, count, dimension).Points;
        var kdOrder = new int[count];
        new KdOrder(count, dimension).Arrange(points.Values, kdOrder, smallestCell: 1);
        var rows = points.Select(kdOrder);

        int[] order = Colouring.Arrange(rows.Values, dimension);

        Assert.Equal(Enumerable.Range(0, count), order.Chunk(Shortlists.Length).SelectMany(cell => cell.Order()));
        Assert.True(MeanDistanceToNearestOfSamePlace(rows.Select(order)) > MeanDistanceToNearestOfSamePlace(rows));
    }

    private static double MeanDistanceToNearestOfSamePlace(Sample rows) => Enumerable.Range(0, rows.Rows).Average(i =>
        Enumerable.Range(0, rows.Rows)
            .Where(j => j != i && (j - i) % Shortlists.Length == 0)
            .Min(j => TensorPrimitives.Distance<double>(rows.Row(i), rows.Row(j))));
}
