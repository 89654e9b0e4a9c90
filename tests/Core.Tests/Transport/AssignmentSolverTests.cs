using CsCheck;
using OtGof.Grids;
using OtGof.Transport;

namespace OtGof.Tests.Transport;

public sealed class AssignmentSolverTests
{
    private static readonly Gen<GridKind> AnyGrid = Gen.Enum<GridKind>();

    public static TheoryData<string> AllKinds => [.. PointClouds.Everyday, .. PointClouds.Hard];

    public static TheoryData<string> EverydayKinds => [.. PointClouds.Everyday];

    [Fact]
    public void The_schools_get_the_reference_ranks()
    {
        var expected = ReferenceValues.Root.GetProperty("ranks");
        var schools = ReferenceValues.Data("caschools.csv");
        var grid = Grid.Get(GridKind.Spherical, schools.Rows, 2);
        int[] matching = Solve(new AssignmentSolver(grid), schools);

        int[] firstRows = [.. expected.GetProperty("halton_index_of_first_rows").EnumerateArray().Select(index => index.GetInt32() - 1)];
        Assert.Equal(firstRows, matching[..firstRows.Length]);
        double total = matching.Select((point, row) => SquaredDistance(schools, row, grid.Points, point)).Sum();
        ReferenceValues.AssertClose(expected.GetProperty("total_squared_distance").GetDouble(), total, 1e-12);
    }

    [Fact]
    public void No_permutation_of_a_small_sample_costs_less()
    {
        var kinds = Gen.OneOf<string>([.. PointClouds.Everyday, "equal", "pairs", "half-zero", "collinear", "cauchy"]);
        SeededCases.ForAll(Gen.Select(kinds, Gen.Int[1, 10], Gen.Int[1, 5], AnyGrid, Gen.Long), 2000, drawn =>
        {
            var (kind, count, dimension, gridKind, seed) = drawn;
            var (points, grid) = (PointClouds.Draw(kind, count, dimension, seed), Grid.Get(gridKind, count, dimension));
            int[] matching = Solve(new AssignmentSolver(grid), points);
            Assert.Equal(Enumerable.Range(0, count), matching.Order());
            double total = matching.Select((point, row) => SquaredDistance(points, row, grid.Points, point)).Sum();
            ReferenceValues.AssertClose(LeastTotal(points, grid.Points), total, 1e-13);
        });
    }

    [Theory]
    [MemberData(nameof(AllKinds))]
    public void The_duals_prove_the_optimum_at_any_small_size(string kind) =>
        SeededCases.ForAll(Gen.Select(Gen.Int[1, 300], Gen.OneOf(1, 2, 2, 3, 4, 10, 50), AnyGrid, Gen.Long), 40, drawn =>
        {
            var (count, dimension, gridKind, seed) = drawn;
            Prove(kind, count, dimension, gridKind, seed);
        });

    // Paths lead through the outliers here, whose rounding errors once spoiled the other points' prices.
    [Theory]
    [InlineData("wild-twins", 40, 10, GridKind.Rectangular, 111)]
    [InlineData("fill-values", 83, 10, GridKind.Spherical, 152)]
    [InlineData("wild", 3, 3, GridKind.Spherical, 2440)]
    public void Far_outliers_cost_the_other_points_no_digits(string kind, int count, int dimension, GridKind grid, long seed) =>
        Prove(kind, count, dimension, grid, seed);

    // Up to 2000 points are solved directly, and more from a coarser copy. Scans are pruned here in the plane, and full at p = 4.
    [Theory]
    [MemberData(nameof(AllKinds))]
    public void The_duals_prove_the_optimum_on_every_route(string kind)
    {
        Prove(kind, 2000, 2, GridKind.Spherical, 1);
        Prove(kind, 2001, 4, GridKind.Rectangular, 2);
        Prove(kind, 4099, 2, kind.Length % 2 == 0 ? GridKind.Spherical : GridKind.Rectangular, 3);
    }

    [Theory]
    [MemberData(nameof(EverydayKinds))]
    public void The_duals_prove_the_optimum_in_many_dimensions_and_through_two_coarser_copies(string kind)
    {
        Prove(kind, 1080, 50, GridKind.Spherical, 4);
        Prove(kind, 2050, 10, GridKind.Rectangular, 5);
        Prove(kind, 10_003, kind.Length % 2 == 0 ? 2 : 3, GridKind.Spherical, 6);
    }

    [Fact]
    public void The_certificate_notices_one_wrong_pair_beside_wild_outliers()
    {
        var (points, grid) = (PointClouds.Draw("wild", 500, 2, 1), Grid.Get(GridKind.Spherical, 500, 2));
        var solver = new AssignmentSolver(grid);
        int[] matching = Solve(solver, points);
        int neighbour = Enumerable.Range(11, 489).MinBy(row => SquaredDistance(points, row, points, 10));
        (matching[10], matching[neighbour]) = (matching[neighbour], matching[10]);
        Assert.InRange(Certificate.WorstViolation(points, grid.Points, matching, solver.Duals()), 1e-6, 1);
    }

    [Theory]
    [InlineData(1e-150, 0)]
    [InlineData(1e150, 0)]
    [InlineData(1, 1e8)]
    public void Scale_and_offset_change_no_rank(double scale, double offset)
    {
        var points = PointClouds.Draw("normal", 700, 3, 1);
        var solver = new AssignmentSolver(Grid.Get(GridKind.Spherical, 700, 3));
        int[] expected = Solve(solver, points);
        foreach (ref double value in points.Values)
        {
            value = (value * scale) + offset;
        }

        Assert.Equal(expected, Solve(solver, points));
    }

    [Theory]
    [InlineData(300)]
    [InlineData(4100)]
    public void Ties_break_alike_whatever_was_solved_or_cancelled_before(int count)
    {
        var grid = Grid.Get(GridKind.Spherical, count, 2);
        var used = new AssignmentSolver(grid);
        foreach (var (before, kind) in new[] { ("wild", "tied"), ("tied", "lattice"), ("equal", "half-zero"), ("cauchy", "pairs") })
        {
            var (earlier, points) = (PointClouds.Draw(before, count, 2, 1), PointClouds.Draw(kind, count, 2, 2));
            Solve(used, earlier);
            Assert.Throws<OperationCanceledException>(() => used.Solve(earlier, new int[count], null, new CancellationToken(true)));
            Assert.Equal(Solve(new AssignmentSolver(grid), points), Solve(used, points));
        }
    }

    [Theory]
    [InlineData(double.NaN, 1)]
    [InlineData(double.PositiveInfinity, 2)]
    [InlineData(double.NegativeInfinity, 3)]
    public void A_value_that_is_not_finite_is_refused_by_row_and_column(double value, int dimension)
    {
        var points = PointClouds.Draw("normal", 20, dimension, 1);
        points[6, dimension - 1] = value;
        var error = Assert.Throws<InputException>(() => Solve(new AssignmentSolver(Grid.Get(GridKind.Spherical, 20, dimension)), points));
        Assert.StartsWith($"Row 7, column {dimension} ", error.Message, StringComparison.Ordinal);
    }

    private static void Prove(string kind, int count, int dimension, GridKind gridKind, long seed) =>
        Certificate.Prove(PointClouds.Draw(kind, count, dimension, seed), Grid.Get(gridKind, count, dimension));

    private static int[] Solve(AssignmentSolver solver, Sample points)
    {
        var matching = new int[points.Rows];
        solver.Solve(points, matching);
        return matching;
    }

    private static double SquaredDistance(Sample first, int row, Sample second, int otherRow) =>
        Enumerable.Range(0, first.Dimension).Sum(column => Math.Pow(first[row, column] - second[otherRow, column], 2));

    // Covers every permutation: the first k rows take each subset of k grid points in the cheapest way.
    private static double LeastTotal(Sample points, Sample grid)
    {
        var least = new double[1 << points.Rows];
        for (int subset = 1; subset < least.Length; subset++)
        {
            least[subset] = Enumerable.Range(0, points.Rows)
                .Where(j => ((subset >> j) & 1) == 1)
                .Min(j => least[subset ^ (1 << j)] + SquaredDistance(points, int.PopCount(subset) - 1, grid, j));
        }

        return least[^1];
    }
}
