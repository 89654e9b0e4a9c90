using OtGof.Tests.Transport;

namespace OtGof.Benchmarks.Solver;

/// <summary>Commands on one data set, from the start of the process to its end.</summary>
internal sealed class Commands(Bench bench)
{
    public async Task RunAsync()
    {
        Report.Table("Commands, p = 2", "command", "rows", "data", "seconds", "peak MB");
        await TimeAsync(100, "normal", "test", "--model", "normal(mean=0, cov=1)");
        await TimeAsync(100, "normal", "test");
        await TimeAsync(20_000, "normal", "test", "--model", "normal(mean=0, cov=1)");
        await TimeAsync(50_000, "t3", "ranks");
        await TimeAsync(100_000, "normal", "ranks");
        await TimeAsync(100_000, "t3", "ranks");
    }

    private async Task TimeAsync(int rows, string kind, string command, params string[] options)
    {
        rows = bench.Tiny ? Math.Min(rows, 1000) : rows;
        var points = PointClouds.Draw(kind, rows, 2, seed: 1);
        string file = bench.Write(".csv", ["x,y", .. Enumerable.Range(0, rows).Select(row => $"{points[row, 0]},{points[row, 1]}")]);
        List<ProgramRun> runs = [];
        while (runs.Count < bench.Rounds)
        {
            runs.Add(await ProgramRun.OfAsync(bench.OtGof, [command, file, .. options]));
        }

        Report.Row(
            $"`{string.Join(' ', ["otgof", command, .. options])}`",
            rows,
            kind,
            Report.Spread(runs.Select(run => run.Seconds)),
            Report.Figure(runs.Max(run => run.PeakMegabytes)));
    }
}
