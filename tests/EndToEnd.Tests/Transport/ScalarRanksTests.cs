using System.Globalization;
using OtGof.Grids;
using OtGof.Tests.Transport;
using OtGof.Transport;

namespace OtGof.EndToEnd.Tests.Transport;

/// <summary>The runtime fixes its vector instructions at start-up, so doing without them needs a process of its own.</summary>
public sealed class ScalarRanksTests
{
    // 4099 points in the plane start from a coarser copy, and their scans are pruned.
    [Theory]
    [InlineData("normal", 4099, 2)]
    [InlineData("t3", 4099, 2)]
    [InlineData("uniform", 4099, 2)]
    [InlineData("clustered", 4099, 2)]
    [InlineData("correlated", 4099, 2)]
    [InlineData("tied", 4099, 2)]
    [InlineData("wild", 300, 10)]
    [InlineData("lattice", 4099, 2)]
    public async Task Ranks_are_optimal_and_the_same_without_vector_instructions(string kind, int count, int dimension)
    {
        var (points, grid) = (PointClouds.Draw(kind, count, dimension, seed: 1), Grid.Get(GridKind.Spherical, count, dimension));
        using var scratch = new Scratch();
        string header = string.Join(',', Enumerable.Range(1, dimension).Select(column => $"x{column}"));
        var rows = Enumerable.Range(0, count).Select(row => Line(points, row));
        string file = scratch.Write("points.csv", string.Join('\n', [header, .. rows]));

        using var otgof = new OtGofProcess(["ranks", file], new Dictionary<string, string> { ["DOTNET_EnableHWIntrinsic"] = "0" });
        var outcome = await otgof.WaitAsync();

        Assert.True(outcome.ExitCode == 0, outcome.Error);
        var gridIndexOfLine = Enumerable.Range(0, count).ToDictionary(index => Line(grid.Points, index));
        int[] printed = [.. outcome.Output.TrimEnd().Split('\n').Skip(1).Select(line => gridIndexOfLine[Rank(line)])];
        var (solver, matching) = (new AssignmentSolver(grid), new int[count]);
        solver.Solve(points, matching);
        Certificate.AssertOptimal(points, grid.Points, printed, solver.Duals());
        Assert.Equal(matching, printed);
    }

    private static string Line(Sample sample, int row) => Line(sample.Row(row).ToArray());

    // Adding zero turns −0 into 0.
    private static string Line(IEnumerable<double> values) =>
        string.Join(',', values.Select(x => (x + 0.0).ToString(CultureInfo.InvariantCulture)));

    private static string Rank(string line) => Line(line.Split(',').Skip(1).Select(x => double.Parse(x, CultureInfo.InvariantCulture)));
}
