using System.Text;
using OtGof.Inference;
using OtGof.Scripting;

namespace OtGof.EndToEnd.Tests.Scripts;

/// <summary>The same models and tests in both languages, line for line, loaded once for a class of tests.</summary>
public sealed class SampleScripts : IDisposable
{
    private const string R = """
        cat("loaded\n")
        inner <- function(n) {
          stop("no draws for n = ", n)
        }
        draw_broken <- function(n, p) {
          inner(n) }
        draw_wary <- function(n, p) { warning("only ", n, " rows"); matrix(rnorm(n * p), n) }
        draw_cells <- function(n, p) as.data.frame(outer(10 * seq_len(n), seq_len(p), "+"))
        draw_echo <- function(n, p, x, Rows, word, flag, rest = 7) c(x, Rows[1, 2], Rows[2, 1], word == "abc", flag, rest)
        draw_loud <- function(n, p) { print(1:9999); message("!"); system("echo x; cat"); closeAllConnections(); rnorm(n) }
        draw_wide <- function(n, p) matrix(0, p, n)
        draw_gap <- function(n, p) rbind(c(1, 2), c(NA, 4), c(5, 6))
        draw_text <- function(n, p) "text"
        draw_quits <- function(n, p) quit("no", 3)
        draw_threads <- function(n, p) as.numeric(Sys.getenv("OPENBLAS_NUM_THREADS"))
        draw_own_seed <- function(n, p) { set.seed(1); rnorm(n) }
        draw_unseeded <- function(n, p) { set.seed(NULL); rnorm(n) }
        draw_shifted <- function(n, p, sampler, mean, sd = 1) mean + sd * sampler(n)
        fit_shifted <- function(x) list(sampler = function(n) rnorm(n), mean = mean(x) + runif(1) / 1e6, sd = 1)
        draw_misfit <- function(n, p, mean) rnorm(n)
        fit_misfit <- function(x) list(centre = 0)
        draw_drifting <- function(n, p, mean) mean + rnorm(n)
        fit_drifting <- local({ calls <- 0; function(x) list(mean = calls <<- calls + 1) })
        pvalue_t_test <- function(x) t.test(x)
        pvalue_too_large <- function(x) 1.5
        statistic_corner <- function(x) x[2, 1]
        statistic_undefined <- function(x) NaN
        statistic_pair <- function(x) c(1, 2)
        draw_normal_mixture <- function(n, p) rep(42, n)
        """;

    private const string Python = """
        import itertools, os, random, warnings, numpy as np, scipy.stats; print("loaded")
        def inner(n):
            raise ValueError(f"no draws for n = {n}")

        def draw_broken(n, p):
            inner(n)
        def draw_wary(n, p, rng): warnings.warn(f"only {n} rows"); return rng.normal(size=(n, p))
        def draw_cells(n, p): return np.asfortranarray(np.add.outer(10 * np.arange(1, n + 1), np.arange(1, p + 1)))
        def draw_echo(n, p, x, Rows, word, flag, rest=7): return [x, Rows[0, 1], Rows[1, 0], word == "abc", flag, rest]
        def draw_loud(n, p): print("x" * 99999); os.write(1, b"!"); os.system("echo x; cat"); return [random.random() for _ in range(n)]
        def draw_wide(n, p): return np.zeros((p, n))
        def draw_gap(n, p): return [[1, 2], [np.nan, 4], [5, 6]]
        def draw_text(n, p): return "text"
        def draw_quits(n, p): os._exit(3)
        def draw_threads(n, p): return float(os.environ["OPENBLAS_NUM_THREADS"])
        def draw_own_seed(n, p): return np.random.default_rng(1).normal(size=n)
        def draw_unseeded(n, p): return np.random.default_rng().normal(size=n)
        def draw_shifted(n, p, sampler, mean, sd=1): return mean + sd * sampler(n)
        def fit_shifted(x, rng): return {"sampler": lambda n: np.random.normal(size=n), "mean": x.mean() + rng.random() / 1e6, "sd": 1}
        def draw_misfit(n, p, mean): return np.random.normal(size=n)
        def fit_misfit(x): return {"centre": 0}
        def draw_drifting(n, p, mean): return mean + np.random.normal(size=n)
        def fit_drifting(x, calls=itertools.count()): return {"mean": next(calls)}
        def pvalue_t_test(x): return scipy.stats.ttest_1samp(x, 0)
        def pvalue_too_large(x): return 1.5
        def statistic_corner(x): return x[1, 0]
        def statistic_undefined(x): return np.nan
        def statistic_pair(x): return x[:2, 0]
        def draw_normal_mixture(n, p): return [42] * n
        """;

    private readonly Dictionary<string, Script> loaded = [];

    public static TheoryData<string> Files => ["sample.R", "sample.py"];

    public void Dispose()
    {
        foreach (var script in loaded.Values)
        {
            script.Dispose();
        }
    }

    internal static Script Load(string file, string text, ScriptOptions? options = null)
    {
        Interpreters.Require(file);
        return Script.Load(file, Encoding.UTF8.GetBytes(text), options ?? new(), default);
    }

    internal static Script LoadAnew(string file)
    {
        bool isR = Language.Of(file) == Language.R;
        Interpreters.Require(file, isR ? null : "scipy");
        return Load(file, isR ? R : Python);
    }

    internal Catalog CatalogOf(string file)
    {
        if (!loaded.TryGetValue(file, out var script))
        {
            loaded[file] = script = LoadAnew(file);
        }

        return Catalog.Of([script]);
    }
}
