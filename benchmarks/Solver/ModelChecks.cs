using OtGof.Inference;
using OtGof.Randomness;

namespace OtGof.Benchmarks.Solver;

/// <summary><c>otgof check</c> of each built-in model, on data that it fits, beside the same for the normal.</summary>
internal sealed class ModelChecks(Bench bench)
{
    private const int Rows = 500;

    // The first is the baseline. Every copula and every margin appears, and so do the slowest pairs of them.
    private static readonly (string Model, string Data)[] Cases =
    [
        ("normal", "normal(mean=0, cov=[[2, 1], [1, 1]])"),
        ("t(df=4)", "t(df=4, location=0, scale=[[2, 1], [1, 1]])"),
        ("uniform", "uniform(min=0, max=1)"),
        Given("pearson2(shape=1, location=0, scale=1)"),
        Given("mixture(weights=0.5, components=[normal(mean=0, cov=1), normal(mean=3, cov=1)])"),
        Copula("independence", "", "uniform", "uniform(min=0, max=1)"),
        Copula("normal", ", tau=0.5", "gamma", "gamma(shape=2, rate=1)"),
        Copula("frank", ", tau=0.5", "lognormal", "lognormal(meanlog=0, sdlog=1)"),
        Copula("frank", ", tau=0.5", "beta", "beta(shape1=2, shape2=5)"),
        Copula("gumbel", ", tau=0.5", "exponential", "exponential(rate=1)"),
        Copula("clayton", ", tau=0.5", "weibull", "weibull(shape=2, scale=1)"),
        Copula("gumbel, survival=true", ", tau=0.5", "pareto", "pareto(shape=3, scale=1)"),
        Copula("clayton", ", tau=0.5", "ranks", "ranks"),
        Copula("t, df=4", ", tau=0.5", "ranks", "ranks"),
        Copula("t, df=4", ", tau=0.5", "t(df=4)", "t(df=4, location=0, scale=1)"),
        ("t", "t(df=4, location=0, scale=[[2, 1], [1, 1]])"),
        Copula("t", ", tau=0.5, df=4", "ranks", "ranks"),
        Copula("t", ", tau=0.5, df=4", "t", "t(df=4, location=0, scale=1)"),
        ("normal-mixture(k=2)", "normal-mixture(weights=[0.7, 0.3], means=[0, 3], covs=[1, 2])"),
        ("normal-mixture(k=2)", "normal(mean=0, cov=1)"),
    ];

    public async Task RunAsync()
    {
        Report.Table($"`otgof check`, {Rows} rows, p = 2", "model", "data", "seconds", "times the normal");
        double? baseline = null;
        foreach (var (model, source) in Cases)
        {
            var data = new Sample(Rows, 2);
            Catalog.BuiltIn.Resolve(source, 2).Given!.Draw(RandomStream.FromSeed(1), data);
            string[] arguments = ["check", bench.Write(data), "--model", model, "--bootstrap", bench.Tiny ? "19" : "999"];
            List<double> seconds = [];
            while (seconds.Count < bench.Rounds)
            {
                seconds.Add((await ProgramRun.OfAsync(bench.OtGof, arguments, watch: false)).Seconds);
            }

            baseline ??= Report.Median(seconds);
            Report.Row($"`{model}`", $"`{source}`", Report.Spread(seconds), Report.Figure(Report.Median(seconds) / baseline.Value));
        }
    }

    private static (string Model, string Data) Given(string model) => (model, model);

    private static (string Model, string Data) Copula(string family, string parameters, string margin, string member) =>
        ($"copula(family={family}, margins={margin})", $"copula(family={family}{parameters}, margins={member})");
}
