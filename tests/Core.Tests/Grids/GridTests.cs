using OtGof.Grids;

namespace OtGof.Tests.Grids;

public sealed class GridTests
{
    [Fact]
    public void The_spherical_grid_starts_with_the_reference_points()
    {
        foreach (var entry in ReferenceValues.Root.GetProperty("spherical_grid_first_points").EnumerateObject())
        {
            double[] expected = [.. entry.Value.EnumerateArray().SelectMany(point => point.EnumerateArray()).Select(x => x.GetDouble())];
            int count = entry.Value.GetArrayLength();
            var actual = Grid.Get(GridKind.Spherical, count, expected.Length / count).Points.Values.ToArray();
            Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, 1e-15));
        }
    }

    [Fact]
    public void The_rectangular_grid_is_the_Halton_sequence_from_index_one()
    {
        var points = Grid.Get(GridKind.Rectangular, 6, 1000).Points;
        Assert.Equal([1.0 / 2, 1.0 / 3, 1.0 / 5], points.Row(0)[..3].ToArray());
        Assert.Equal([3.0 / 8, 2.0 / 9, 6.0 / 25, 6.0 / 7], points.Row(5)[..4].ToArray());
        Assert.Equal(1.0 / 7919, points[0, 999]);
    }

    [Fact]
    public void On_a_line_the_spherical_grid_is_evenly_spaced_around_an_exact_zero() =>
        Assert.Equal([-2.0 / 3, -1.0 / 3, 0, 1.0 / 3, 2.0 / 3], Grid.Get(GridKind.Spherical, 5, 1).Points.Values.ToArray());

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(50)]
    [InlineData(999)]
    public void A_spherical_points_length_is_its_first_Halton_coordinate(int dimension)
    {
        var (points, radii) = (Grid.Get(GridKind.Spherical, 100, dimension).Points, Halton.Points(100, 1));
        for (int row = 0; row < points.Rows; row++)
        {
            Assert.Equal(radii[row, 0], Math.Sqrt(points.Row(row).ToArray().Sum(x => x * x)), 1e-14);
        }
    }

    // With a uniform radius and direction, each coordinate has mean 0 and mean square 1/(3p).
    [Theory]
    [InlineData(3)]
    [InlineData(7)]
    [InlineData(8)]
    public void The_spherical_grid_favours_no_axis(int dimension)
    {
        var points = Grid.Get(GridKind.Spherical, 20_000, dimension).Points;
        for (int axis = 0; axis < dimension; axis++)
        {
            double[] column = [.. Enumerable.Range(0, points.Rows).Select(row => points[row, axis])];
            Assert.Equal(0, column.Average(), 1e-3);
            ReferenceValues.AssertClose(1.0 / (3 * dimension), column.Average(x => x * x), 0.01);
        }
    }
}
