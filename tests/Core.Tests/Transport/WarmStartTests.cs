using CsCheck;
using OtGof.Grids;
using OtGof.Transport;

namespace OtGof.Tests.Transport;

public sealed class WarmStartTests
{
    public static TheoryData<string> AllKinds => [.. PointClouds.Everyday, .. PointClouds.Hard];

    [Theory]
    [MemberData(nameof(AllKinds))]
    public void A_start_learned_from_other_data_still_leads_to_the_optimum(string kind)
    {
        var grid = Grid.Get(GridKind.Spherical, 900, 2);
        foreach (var (learned, solved) in new[] { (kind, kind), (kind, "normal"), ("t3", kind) })
        {
            var start = new AssignmentSolver(grid).Learn([PointClouds.Draw(learned, 900, 2, 7), PointClouds.Draw(learned, 900, 2, 8)]);
            Certificate.Prove(PointClouds.Draw(solved, 900, 2, 9), grid, start);
        }
    }

    [Theory]
    [MemberData(nameof(AllKinds))]
    public void Any_data_beside_any_fixed_rows_gets_the_optimum(string kind)
    {
        var others = Gen.OneOf<string>([kind, kind, PointClouds.Companion(kind), PointClouds.Companion(kind, "tied")]);
        SeededCases.ForAll(Gen.Select(others, others, Gen.Int[1, 60], Gen.Int[1, 200], Gen.Int[2, 5], Gen.Bool), 20, drawn =>
        {
            var (other, typical, n, m, dimension, kindIsFixed) = drawn;
            var grid = Grid.Get(n % 2 == 0 ? GridKind.Spherical : GridKind.Rectangular, n + m, dimension);
            var reference = PointClouds.Draw(kindIsFixed ? kind : other, m, dimension, 1);
            var data = PointClouds.Draw(kindIsFixed ? other : kind, n, dimension, 2);
            Certificate.Prove(data.Above(reference), grid, Learn(grid, typical, reference));
        });
    }

    [Fact]
    public void The_rows_that_typical_samples_share_are_kept_and_others_are_not_taken_for_them()
    {
        var grid = Grid.Get(GridKind.Spherical, 1080, 2);
        var reference = PointClouds.Draw("normal", 1000, 2, 1);
        var data = PointClouds.Draw("t3", 80, 2, 2);
        var start = Learn(grid, "normal", reference)!;
        Assert.Equal(reference.Values.ToArray(), start.FixedRows!.Values);
        Assert.True(start.FixedRows.TryScale(data.Above(reference), new double[2160]));

        reference[500, 1] = -reference[500, 1];
        Assert.False(start.FixedRows.TryScale(data.Above(reference), new double[2160]));
        Certificate.Prove(data.Above(reference), grid, start);
    }

    [Fact]
    public void Shortlists_made_on_another_grid_are_not_used()
    {
        var reference = PointClouds.Draw("normal", 200, 2, 1);
        var start = Learn(Grid.Get(GridKind.Rectangular, 250, 2), "normal", reference);
        Certificate.Prove(PointClouds.Draw("normal", 50, 2, 2).Above(reference), Grid.Get(GridKind.Spherical, 250, 2), start);
    }

    [Theory]
    [InlineData(1080, 2)]
    [InlineData(2100, 3)]
    public void Ties_break_alike_whichever_sample_came_before(int count, int dimension)
    {
        var grid = Grid.Get(GridKind.Spherical, count, dimension);
        var reference = PointClouds.Draw("lattice", count - 100, dimension, 1);
        var start = Learn(grid, "tied", reference);
        Assert.NotNull(start?.FixedRows);
        var used = new AssignmentSolver(grid);
        var matching = new int[count];
        foreach (var (before, kind) in new[] { ("wild", "tied"), ("tied", "lattice"), ("normal", "equal"), ("cauchy", "pairs") })
        {
            var points = PointClouds.Draw(kind, 100, dimension, 2).Above(reference);
            used.Solve(PointClouds.Draw(before, 100, dimension, 3).Above(reference), matching, kind == "equal" ? null : start);
            used.Solve(points, matching, start);
            Assert.Equal(Certificate.Prove(points, grid, start), matching);
        }
    }

    /// <summary>A start from two typical samples that end in the reference's rows.</summary>
    internal static WarmStart? Learn(Grid grid, string kind, Sample reference)
    {
        Sample Typical(long seed) => PointClouds.Draw(kind, grid.Points.Rows - reference.Rows, reference.Dimension, seed).Above(reference);
        return new AssignmentSolver(grid).Learn([Typical(7), Typical(8)]);
    }
}
