using OtGof.Inference;
using OtGof.Scripting;

namespace OtGof.EndToEnd.Tests.Scripts;

public sealed class LoadingTests
{
    [SkippableTheory]
    [InlineData("a.R", "library(absent)", "Install it with install.packages(\"absent\").")]
    [InlineData("a.R", "draw_x <- function(n, p) absent::rx(n)", "needs the package 'absent'")]
    [InlineData("a.R", "x <- 1\r\nfoo(2)", "failed at line 2: could not find function \"foo\"")]
    [InlineData("a.R", "x <- 1\ny <- )", "a.R:2:6: unexpected ')'")]
    [InlineData("a.R", "quit(status = 4)", "It ended R (exit code 4).")]
    [InlineData("a.R", "fit_x <- function(x) 1", "has fit_x, but no draw_x")]
    [InlineData("a.R", "draw_x <- function(n) 1", "must take n and p")]
    [InlineData("a.py", "import absent", "-m pip install absent")]
    [InlineData("a.py", "def draw_x(n, p):\n    from absent.inner import f", "needs the package 'absent'")]
    [InlineData("a.py", "x = 1\ndef f(:", "failed at line 2: SyntaxError")]
    [InlineData("a.py", "", "defines no function named draw_NAME")]
    [InlineData("a.py", "def pvalue_x(x, mean): return 1", "its argument 'mean' needs a default")]
    [InlineData("a.py", "def draw_normal(n, p): return 1", "calls its model 'normal', and that name is taken")]
    [InlineData("a.py", "pvalue_x = statistic_x = lambda x: 1", "calls its test 'x', and that name is taken")]
    public void A_script_that_cannot_work_is_refused_before_any_call(string file, string text, string words)
    {
        Interpreters.Require(file);
        var error = Assert.Throws<InputException>(() =>
        {
            using var script = SampleScripts.Load(file, text);
            Catalog.Of([script]);
        });
        Assert.Contains($"plug-in '{file}'", error.Message);
        Assert.Contains(words, error.Message);
    }

    [SkippableFact]
    public void A_package_that_the_script_can_do_without_is_not_required()
    {
        using var script = SampleScripts.Load("a.R", "statistic_x <- function(x) if (requireNamespace('absent')) absent::f(x) else 1");
        Assert.Equal("x", Assert.Single(script.Tests).Name);
    }

    [Fact]
    public void A_missing_interpreter_is_named_with_its_variable()
    {
        var options = new ScriptOptions { Interpreter = "no-such-rscript" };
        var error = Assert.Throws<InputException>(() => Script.Load("a.R", "1"u8.ToArray(), options, default));
        Assert.Contains("needs R, but OTGOF_RSCRIPT names 'no-such-rscript'", error.Message);
    }

    [SkippableFact]
    public void A_cache_keeps_a_script_while_it_is_unchanged()
    {
        Interpreters.Require("a.py");
        using var scratch = new Scratch();
        using var cache = new ScriptCache();
        Script Load(string text) => cache.Load(scratch.Write("a.py", text), new(), default);

        var first = Load("def statistic_x(x): return 1");
        Assert.Same(first, Load("def statistic_x(x): return 1"));
        Assert.NotEqual(first.Hash, Load("def statistic_x(x): return 2").Hash);
    }
}
