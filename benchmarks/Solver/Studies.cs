using OtGof.Grids;
using OtGof.Inference;
using OtGof.Inference.References;
using OtGof.Randomness;
using OtGof.Studies;
using OtGof.Transport;

namespace OtGof.Benchmarks.Solver;

/// <summary>
/// Whole studies through <c>otgof run</c>: drawing, fitting, ranking, statistics, actors and the journal. Marginal figures are the
/// difference between a long and a short run, which leaves out start-up and the runtime's recompiling of hot code.
/// </summary>
internal sealed class Studies(Bench bench)
{
    private const int InstancesForPot = 5;

    private static readonly Study Small = new(50, 200, 2, Replicates: 16_000);
    private static readonly Study Usual = new(80, 1000, 2, Replicates: 2500);

    private static readonly Study[] Measured =
    [
        Small,
        Usual,
        Usual with { P = 4 },
        Usual with { VectorBits = 256 },
        Usual with { VectorBits = 128 },
        Usual with { Standardize = false, Replicates = 1500 },
        Usual with { Standardize = false, Replicates = 1000, Data = "t(df=3, location=0, scale=1)", Reference = ReferenceKind.Random },
    ];

    public async Task AgainstPotAsync()
    {
        Report.Table(
            "Whole studies, one thread",
            [
                "N", "p", "data", "reference", "standardized", "vector bits, at most", "ms a transport", "POT, ms", "POT ÷ OtGof",
                "% overhead", "bytes a replicate", "peak MB",
            ]);
        foreach (var study in Measured)
        {
            List<(Marginal Ours, double Pot)> rounds = [];
            for (int round = 0; round < bench.Rounds; round++)
            {
                rounds.Add((await MeasureAsync(study, threads: 1, processes: 1), TimePot(study, round)));
            }

            Report.Row(
                study.N + study.M,
                study.P,
                study.Data,
                Spelling.Of(study.Reference),
                study.Standardize ? "yes" : "no",
                study.VectorBits,
                Report.Spread(rounds.Select(round => 1000 * round.Ours.Seconds)),
                Report.Spread(rounds.Select(round => 1000 * round.Pot)),
                Report.Spread(rounds.Select(round => round.Pot / round.Ours.Seconds)),
                Report.Spread(rounds.Select(round => 100 * round.Ours.ShareOutside)),
                Report.Figure(BytesPerReplicate(study)),
                Report.Figure(rounds.Max(round => round.Ours.PeakMegabytes)));
        }
    }

    public async Task OnTwoThreadsAsync()
    {
        Report.Table("Two threads", "N", "p", "transports a second", "% of two separate runs");
        foreach (var study in (Study[])[Small, Usual])
        {
            List<(double Threads, double Processes)> rounds = [];
            for (int round = 0; round < bench.Rounds; round++)
            {
                var (threads, processes) = (await MeasureAsync(study, 2, processes: 1), await MeasureAsync(study, 1, processes: 2));
                rounds.Add((1 / threads.Seconds, 1 / processes.Seconds));
            }

            Report.Row(
                study.N + study.M,
                study.P,
                Report.Spread(rounds.Select(round => round.Threads)),
                Report.Spread(rounds.Select(round => 100 * round.Threads / round.Processes)));
        }
    }

    private static string DefinitionOf(Study study) =>
        StudyPlan.Parse(study.Toml, "benchmark.toml", Catalog.BuiltIn).Conditions.Single().Definition;

    private static double BytesPerReplicate(Study study)
    {
        const int replicates = 50;
        var (simulator, definition) = (new Simulator(Catalog.BuiltIn), DefinitionOf(study));
        simulator.Run(definition, 0, replicates, CancellationToken.None);
        long before = GC.GetAllocatedBytesForCurrentThread();
        simulator.Run(definition, replicates, replicates, CancellationToken.None);
        return (GC.GetAllocatedBytesForCurrentThread() - before) / (double)replicates;
    }

    // POT gets the study's own data sets, pooled with the study's kind of reference.
    private double TimePot(Study study, int round)
    {
        var (simulator, definition) = (new Simulator(Catalog.BuiltIn), DefinitionOf(study));
        var grid = Grid.Get(GridKind.Spherical, study.N + study.M, study.P);
        var (pooled, matching) = (new Sample(grid.Points.Rows, study.P), new int[grid.Points.Rows]);
        return Enumerable.Range(round * InstancesForPot, InstancesForPot).Average(replicate =>
        {
            var data = simulator.DataOf(definition, replicate);
            var fitted = Catalog.BuiltIn.Resolve("normal", study.P).Fit(data);
            new Pooler(study.M, study.Reference, study.Standardize).Pool(data, fitted, RandomStream.FromSeed(replicate), pooled);
            new AssignmentSolver(grid).Solve(pooled, matching);
            return bench.Pot.Time(pooled, grid.Points, matching, TimeSpan.FromMinutes(1))
                ?? throw new TimeoutException("POT took a minute.");
        });
    }

    private async Task<Marginal> MeasureAsync(Study study, int threads, int processes)
    {
        string file = bench.Write(".toml", [study.Toml]);
        Task<ProgramRun[]> RunAsync(int replicates) => Task.WhenAll(Enumerable.Range(0, processes).Select(_ => ProgramRun.OfAsync(
            bench.OtGof,
            ["run", file, "--out", bench.NewPath(), "--threads", $"{threads}", "--replicates", $"{threads * replicates}"],
            watch: threads * processes == 1,
            study.VectorBits)));

        int added = study.Replicates / (bench.Tiny ? 10 : 1);
        var (shorter, longer) = (await RunAsync(added / 2), await RunAsync((added / 2) + added));
        double Added(Func<ProgramRun, double> figure) => longer.Average(figure) - shorter.Average(figure);

        // Warp-speed makes two transports in a replicate. On one thread, the busiest is the one that computes replicates.
        return new Marginal(
            Added(run => run.Seconds) / (2 * added * threads * processes),
            1 - (Added(run => run.BusiestThreadSeconds) / Added(run => run.ProcessorSeconds)),
            longer.Max(run => run.PeakMegabytes));
    }

    private sealed record Marginal(double Seconds, double ShareOutside, double PeakMegabytes);

    private sealed record Study(int N, int M, int P, int Replicates)
    {
        public string Data { get; init; } = "normal(mean=0, cov=1)";

        public ReferenceKind Reference { get; init; } = ReferenceKind.Grid;

        public bool Standardize { get; init; } = true;

        public int VectorBits { get; init; } = 512;

        public string Toml => $"""
            name = "benchmark"
            null = "normal"
            calibration = "warp-speed"
            p = {P}
            n = {N}

            [data]
            data = "{Data}"

            [[tests]]
            test = "ot"
            m = {M}
            reference = "{Spelling.Of(Reference)}"
            a = [2, 2.5, 3]
            standardize = {(Standardize ? "true" : "false")}
            """;
    }
}
