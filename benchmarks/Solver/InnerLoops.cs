using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using OtGof.Grids;
using OtGof.Statistics;
using OtGof.Tests.Transport;
using OtGof.Transport;
using Perfolizer.Horology;

namespace OtGof.Benchmarks.Solver;

/// <summary>The loops that a study spends its time in, for one point after another at the optimal prices of normal data.</summary>
public unsafe class InnerLoops
{
    private readonly AlignedArray<uint> chosen = new(Shortlists.Length);
    private readonly double[] statistics = new double[1];
    private Shortlists shortlists = null!;
    private Scan<float> fullScan = null!;
    private Scan<float> prunedScan = null!;
    private RankStatistic statistic = null!;
    private int[] subset = [];
    private int point;

    [Params(1080, 10_000)]
    public int N { get; set; }

    [Params(2, 4)]
    public int P { get; set; }

    [GlobalSetup]
    public void Solve()
    {
        var grid = Grid.Get(GridKind.Spherical, N, P);
        var solver = new SpaceSolver(grid);
        solver.Solve(PointClouds.Draw("normal", N, P, seed: 1), new int[N], null, CancellationToken.None);
        var market = solver.Market;
        shortlists = new Shortlists(market);
        fullScan = new(market, market.Grid.RoundedColumns, market.RoundedPrices, prunes: false);
        prunedScan = new(market, market.Grid.RoundedColumns, market.RoundedPrices, prunes: true);
        shortlists.Reset();
        subset = [.. Enumerable.Range(0, N == 1080 ? 80 : N / 2)];
        statistic = new RankStatistic(grid, subset.Length, [new Kernel(KernelKind.Stable, 2.5, 2)], CancellationToken.None);
    }

    [Benchmark]
    public int BestOfShortlist() => shortlists.BestTwo(NextPoint(), tolerance: 1e-9).Slot;

    [Benchmark]
    public double FullScan() => fullScan.Choose(NextPoint(), chosen.First);

    [Benchmark]
    public double PrunedScan() => prunedScan.Choose(NextPoint(), chosen.First);

    /// <summary>With n = 80 on the small grid and n = m on the large one.</summary>
    [Benchmark]
    public void Statistic() => statistic.OfSubset(subset, statistics);

    internal static void Run(Bench bench)
    {
        var job = (bench.Tiny ? Job.Dry : Job.ShortRun.WithIterationTime(TimeInterval.FromMilliseconds(100)))
            .WithToolchain(InProcessEmitToolchain.Instance);
        var silent = ManualConfig.CreateEmpty().AddLogger(NullLogger.Instance).WithArtifactsPath(bench.NewPath());
        var summary = BenchmarkRunner.Run<InnerLoops>(silent.AddJob(job));
        Report.Table("Inner loops (BenchmarkDotNet)", "loop", "N", "p", "ns");
        foreach (var report in summary.Reports.OrderBy(report => report.BenchmarkCase.Descriptor.MethodIndex))
        {
            var (loop, times) = (report.BenchmarkCase, report.ResultStatistics ?? throw new InvalidOperationException("A loop failed."));
            string name = loop.Descriptor.WorkloadMethod.Name;
            Report.Row(name, loop.Parameters[nameof(N)], loop.Parameters[nameof(P)], Report.Spread(times.OriginalValues));
        }
    }

    private int NextPoint() => point = point + 1 < N ? point + 1 : 0;
}
