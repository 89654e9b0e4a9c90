using System.Text;
using OtGof.Inference;
using OtGof.Models;
using OtGof.Models.Plugins;
using OtGof.Randomness;

namespace OtGof.EndToEnd.Tests.Scripts;

/// <summary>Single calls of a script's functions, in real interpreters.</summary>
public sealed class FunctionTests(SampleScripts scripts) : IClassFixture<SampleScripts>
{
    private static readonly Sample Column = Sample.FromRows([[1], [2], [6]]);

    public static TheoryData<string> Files => SampleScripts.Files;

    [SkippableTheory, MemberData(nameof(Files))]
    public void Arrays_keep_their_rows_and_columns(string file)
    {
        Assert.Equal([11, 12, 21, 22, 31, 32], Draw(file, "cells", 3, 2));
        Assert.Equal(3, Compute(file, "corner", Sample.FromRows([[1, 2], [3, 4], [5, 6]]))[0]);
    }

    [SkippableTheory, MemberData(nameof(Files))]
    public void Given_parameters_arrive_to_the_last_bit(string file)
    {
        var random = RandomStream.FromSeed(1);
        var numbers = Enumerable.Range(0, 50).Select(_ => random.NextNormal() * Math.Pow(10, random.NextIndex(500) - 250));
        foreach (double x in numbers.Concat([0, 0.1, -3, 1e300, 1e-300]))
        {
            Assert.Equal([x, 2, 3, 1, 0, 7], Draw(file, $"echo(x={x:R}, rows=[[1, 2], [3, 4]], word=abc, flag=false)", 6));
        }
    }

    [SkippableTheory, MemberData(nameof(Files))]
    public void Draws_follow_the_seed_whatever_the_script_prints(string file)
    {
        double[] first = Draw(file, "loud", 5);
        Assert.NotEqual(first, Draw(file, "loud", 5, seed: 2));
        Assert.Equal(first, Draw(file, "loud", 5));
    }

    [SkippableTheory, MemberData(nameof(Files))]
    public void Linear_algebra_is_kept_to_one_thread(string file) => Assert.Equal([1], Draw(file, "threads", 1));

    [SkippableTheory, MemberData(nameof(Files))]
    public void A_fit_that_holds_a_function_outlives_its_interpreter_and_its_slot(string file)
    {
        var family = scripts.CatalogOf(file).Resolve("shifted(sd=0.5)", 1);
        var data = Sample.FromRows([[1], [2], [6]]);
        var fitted = family.Fit(data);
        double[] first = Draw(fitted, 4, 1);
        Assert.Equal(3, (double)fitted.Parameters["mean"], 1e-6);
        Assert.Equal(0.5, fitted.Parameters["sd"]);
        Assert.Equal("<function>", fitted.Parameters["sampler"]);

        for (int other = 0; other < 20; other++)
        {
            data[0, 0] = 100 + other;
            family.Fit(data);
        }

        Assert.Equal(first, Draw(fitted, 4, 1));
        Assert.Contains("(exit code 3)", Assert.Throws<InputException>(() => Draw(file, "quits", 3)).Message);
        Assert.Equal(first, Draw(fitted, 4, 1));
    }

    [SkippableTheory, MemberData(nameof(Files))]
    public void A_test_of_the_language_gives_its_statistic_and_p_value(string file)
    {
        // The mean is 3 and its variance 7/3. With 2 degrees of freedom, the two tails of t hold 1 − t/√(t² + 2).
        double t = 3 / Math.Sqrt(7.0 / 3);
        double[] values = Compute(file, "T-Test", Column);
        Assert.Equal(t, values[0], 1e-12);
        Assert.Equal(1 - (t / Math.Sqrt((t * t) + 2)), values[1], 1e-12);
    }

    [SkippableTheory, MemberData(nameof(Files))]
    public void An_error_has_its_own_message_its_line_and_a_traceback(string file)
    {
        var transcript = new StringBuilder();
        using var scope = new PluginScope(default, transcript);
        string message = Assert.Throws<InputException>(() => Draw(file, "broken", 3)).Message;

        Assert.StartsWith($"draw_broken failed at line 3 of {file}: ", message);
        Assert.EndsWith("no draws for n = 3", message);
        Assert.Matches(@"(?s)^Traceback.*(sample\.R#6|line 6).*no draws", transcript.ToString());
        Assert.DoesNotContain("host", transcript.ToString());
    }

    [SkippableTheory, MemberData(nameof(Files))]
    public void A_wrong_value_is_named(string file)
    {
        static void Refused(string words, Action call) => Assert.Contains(words, Assert.Throws<InputException>(call).Message);
        Refused($"draw_wide in {file} returned 2 x 3 values, not n x p = 3 x 2.", () => Draw(file, "wide", 3, 2));
        Refused("returned NaN or a missing value in row 2, column 1.", () => Draw(file, "gap", 3, 2));
        Refused($"draw_text in {file} returned a value of", () => Draw(file, "text", 1));
        Refused("returned 1.5, not a p-value", () => Compute(file, "too_large", Column));
        Refused("returned NaN or a missing value, not a finite statistic", () => Compute(file, "undefined", Column));
        Refused("not one number", () => Compute(file, "pair", Column));
        Refused("has no fit_echo to estimate what is left out. Missing: Rows, word, flag.", () => Draw(file, "echo(x=1)", 1));
        Refused("Did you mean 'mean'?", () => Draw(file, "shifted(maen=1)", 1));

        var misfit = scripts.CatalogOf(file).Resolve("misfit", 1);
        var failure = Assert.Throws<FitException>(() => misfit.Fit(Column));
        Assert.Contains("returned 'centre', which is not an argument of draw_misfit", failure.Message);
    }

    [SkippableTheory, MemberData(nameof(Files))]
    public void Warnings_that_differ_in_a_number_are_counted_as_one(string file)
    {
        using var scope = new PluginScope(default);
        Array.ForEach([3, 4, 5], n => Draw(file, "wary", n));

        var warning = Assert.Single(scope.TakeWarnings());
        Assert.Matches($@"^draw_wary warned at line 7 of {file}: .*only 3 rows \(3 times\)$", warning.Sentence("time"));
    }

    [SkippableTheory, MemberData(nameof(Files))]
    public void A_function_that_ignores_the_seed_is_found_and_no_other(string file)
    {
        string Remarks(string model)
        {
            using var scope = new PluginScope(default);
            Draw(scripts.CatalogOf(file).Resolve(model, 1).Fit(Column), 5, 1);
            return string.Concat(scope.Remarks);
        }

        Assert.StartsWith($"draw_unseeded in {file} ignores the seed: the same call gave two results", Remarks("unseeded"));
        Assert.StartsWith($"draw_own_seed in {file} ignores the seed: it draws the same sample", Remarks("own-seed"));
        Assert.StartsWith($"fit_drifting in {file} ignores the seed", Remarks("drifting"));
        Assert.Equal("", Remarks("shifted"));
    }

    [SkippableTheory, MemberData(nameof(Files))]
    public void A_later_built_in_name_is_overridden_only_for_those_who_need_the_script(string file)
    {
        var catalog = scripts.CatalogOf(file);
        Assert.Equal([42, 42], Draw(file, "normal-mixture", 2));
        Assert.Equal(catalog.PluginHashes, catalog.For(catalog.PluginHashes).Resolve("normal-mixture", 1).PluginHashes);
        Assert.Empty(catalog.For([]).Resolve("normal-mixture(k=2)", 1).PluginHashes);
    }

    [SkippableTheory, MemberData(nameof(Files))]
    public void A_mixture_calls_a_script_once_for_all_of_its_rows(string file)
    {
        const int Rows = 4000;
        using var scope = new PluginScope(default);
        double[] drawn = Draw(file, "mixture(weights=[0.3, 0.7], components=[wary, uniform(min=100, max=101)])", Rows);

        Assert.Equal(1, Assert.Single(scope.TakeWarnings()).Count);
        Assert.Equal(Rows, drawn.Distinct().Count());
        Assert.All(drawn.Chunk(Rows / 2), half => Assert.Equal(0.3, half.Count(x => x < 50) * 2.0 / Rows, 4 * Math.Sqrt(0.21 * 2 / Rows)));
    }

    private static double[] Draw(IModel model, int rows, long seed)
    {
        var sample = new Sample(rows, model.Dimension);
        model.Draw(RandomStream.FromSeed(seed), sample);
        return sample.Values.ToArray();
    }

    private double[] Draw(string file, string model, int rows, int p = 1, long seed = 1) =>
        Draw(scripts.CatalogOf(file).Resolve(model, p).Given!, rows, seed);

    private double[] Compute(string file, string test, Sample data)
    {
        var values = new double[2];
        var setup = new TestSetup(null, new(), data.Rows, data.Dimension);
        scripts.CatalogOf(file).Test(test).Prepare(setup, default)()(data, null, default, values, default);
        return values;
    }
}
