using OtGof.Tests;
using OtGof.Tests.Transport;

namespace OtGof.Benchmarks.Solver;

/// <summary>Commands on one data set, from the start of the process to its end.</summary>
internal sealed class Commands(Bench bench)
{
    private static readonly string Energy = Repository.PathOf("benchmarks/Solver/energy.R");

    public async Task RunAsync()
    {
        Report.Table("Commands, p = 2", "command", "rows", "data", "seconds", "peak MB");
        await TimeAsync(100, "normal", "test", "--model", "normal(mean=0, cov=1)");
        await TimeAsync(100, "normal", "test");
        await TimeAsync(20_000, "normal", "test", "--model", "normal(mean=0, cov=1)");
        await TimeAsync(50_000, "t3", "ranks");
        await TimeAsync(100_000, "normal", "ranks");
        await TimeAsync(100_000, "t3", "ranks");
        await TimeAsync(1_000_000, "normal", "ranks");
    }

    /// <summary>Beside R's energy package, whose times include the start of R as ours include that of .NET.</summary>
    public async Task AgainstEnergyAsync()
    {
        Report.Table("Beside R's energy package, one thread", "command", "data", "seconds", "energy, seconds", "energy ÷ OtGof");
        int rows = bench.Tiny ? 200 : 2000;
        await RaceAsync(["test", "check"], $"{rows:N0} × 3", [Draw("normal", rows, 3)], bench.Rounds);
        await RaceAsync(["compare"], "two of 100 × 2", [Draw("normal", 100, 2), Draw("normal", 100, 2, seed: 2)], 3 * bench.Rounds);
    }

    public async Task GrowthOfCheckAsync()
    {
        Report.Table("`otgof check` on ten times the rows, p = 5, one thread", "rows", "seconds", "on ten times as many", "ratio");
        int rows = bench.Tiny ? 100 : 10_000;
        string few = Draw("normal", rows, 5), many = Draw("normal", 10 * rows, 5);
        List<(double Few, double Many)> rounds = [];
        while (rounds.Count < bench.Rounds)
        {
            rounds.Add((await OnOneThreadAsync("check", [few]), await OnOneThreadAsync("check", [many])));
        }

        Report.Row(
            rows,
            Report.Spread(rounds.Select(round => round.Few)),
            Report.Spread(rounds.Select(round => round.Many)),
            Report.Spread(rounds.Select(round => round.Many / round.Few)));
    }

    /// <summary>Large single solves by two versions of the program, reading and writing included.</summary>
    public async Task AgainstBaselineAsync()
    {
        if (bench.Baseline is null)
        {
            return;
        }

        Report.Table("`otgof ranks` beside the baseline", "rows", "p", "seconds", "baseline, seconds", "baseline ÷ OtGof");
        int rows = bench.Tiny ? 1000 : 100_000;
        foreach (int dimension in (int[])[2, 4])
        {
            List<(double Ours, double Theirs)> rounds = [];
            while (rounds.Count < bench.Rounds)
            {
                string[] arguments = ["ranks", Draw("normal", rows, dimension, seed: 1 + rounds.Count)];
                var ours = await ProgramRun.OfAsync(bench.OtGof, arguments, watch: false);
                var theirs = await ProgramRun.OfAsync(bench.Baseline, arguments, watch: false);
                rounds.Add((ours.Seconds, theirs.Seconds));
            }

            Report.Row(
                rows,
                dimension,
                Report.Spread(rounds.Select(round => round.Ours)),
                Report.Spread(rounds.Select(round => round.Theirs)),
                Report.Spread(rounds.Select(round => round.Theirs / round.Ours)));
        }
    }

    private string Draw(string kind, int rows, int dimension, int seed = 1) => bench.Write(PointClouds.Draw(kind, rows, dimension, seed));

    private async Task<double> OnOneThreadAsync(string command, string[] files) =>
        (await ProgramRun.OfAsync(bench.OtGof, [command, .. files, "--threads", "1"], watch: false)).Seconds;

    private async Task RaceAsync(string[] commands, string data, string[] files, int rounds)
    {
        List<double> energy = [];
        var ours = commands.ToDictionary(command => command, _ => new List<double>());
        while (energy.Count < rounds)
        {
            energy.Add((await ProgramRun.OfAsync("Rscript", [Energy, .. files], watch: false)).Seconds);
            foreach (string command in commands)
            {
                ours[command].Add(await OnOneThreadAsync(command, files));
            }
        }

        foreach (string command in commands)
        {
            var ratios = energy.Zip(ours[command], (theirs, mine) => theirs / mine);
            Report.Row($"`otgof {command}`", data, Report.Spread(ours[command]), Report.Spread(energy), Report.Spread(ratios));
        }
    }

    private async Task TimeAsync(int rows, string kind, string command, params string[] options)
    {
        rows = bench.Tiny ? Math.Min(rows, 1000) : rows;
        string file = Draw(kind, rows, 2);
        List<ProgramRun> runs = [];
        while (runs.Count < (rows < 1_000_000 ? bench.Rounds : 1))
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
