using OtGof.Tests;

namespace OtGof.EndToEnd.Tests.Scripts;

/// <summary>The manual's examples, and rates that theory gives.</summary>
public sealed class RateTests
{
    [SkippableFact]
    public async Task A_scripted_t_test_has_the_power_of_the_noncentral_t()
    {
        const int Replicates = 4000;
        using var study = new ScriptStudy("t.R", "pvalue_t <- function(x) t.test(x)", $"""
            replicates = {Replicates}
            p = 1
            n = 20
            data.null = "normal(mean=0, cov=1)"
            data.shifted = "normal(mean=0.5, cov=1)"
            [[tests]]
            test = "t"
            """);
        await study.CompleteAsync();

        // R's power.t.test(20, 0.5, type = "one.sample", strict = TRUE).
        foreach (var (data, power) in new[] { ("null", 0.05), ("shifted", 0.5645044) })
        {
            Assert.Equal(power, ScriptStudy.Read(study.Csv, data, "t", "rate"), 4 * Math.Sqrt(power * (1 - power) / Replicates));
        }
    }

    [SkippableFact]
    public async Task A_scripted_fitted_family_holds_its_level_and_has_power()
    {
        const int Replicates = 3000;
        const string Exponentials = """
            def draw_exponentials(n, p, scale, rng): return rng.exponential(scale, (n, p))
            def fit_exponentials(x): return {"scale": x.mean(axis=0)}
            """;
        using var study = new ScriptStudy("family.py", Exponentials, $"""
            replicates = {Replicates}
            null = "exponentials"
            alpha = 0.1
            p = 2
            n = 30
            data.member = "exponentials(scale=[1, 20])"
            data.flat = "uniform(min=1, max=2)"
            [[tests]]
            test = "ot"
            m = 60
            """);
        await study.CompleteAsync();

        // The warp-speed critical value is simulated too, which doubles the variance.
        Assert.Equal(0.1, ScriptStudy.Read(study.Csv, "member", "ot", "rate"), 4 * Math.Sqrt(2 * 0.1 * 0.9 / Replicates));
        Assert.InRange(ScriptStudy.Read(study.Csv, "flat", "ot", "rate"), 0.9, 1);
    }

    [SkippableFact]
    public async Task The_commands_of_the_manual_run_and_find_what_it_says()
    {
        Interpreters.Require(".R", "mclust");
        Interpreters.Require(".R", "sn");
        Interpreters.Require(".py", "sklearn");
        using var scratch = new Scratch();
        string page = await File.ReadAllTextAsync(Repository.PathOf("docs/scripts.md"));
        string[] Blocks(string language) => [.. page.Split($"```{language}\n").Skip(1).Select(rest => rest.Split("```")[0])];

        string output = await OtherProgram.RunAsync(
            "sh", "-ec", $"cd \"$0\"; ln -s \"$1/data\" \"$1/examples\" .\n{string.Concat(Blocks("sh"))}", scratch.Root, Repository.Root);

        string[] examples = [.. Directory.GetFiles(Repository.PathOf("examples/scripts")).Select(File.ReadAllText)];
        string[] shown = [.. Blocks("r"), .. Blocks("python"), .. Blocks("toml")];
        Assert.All(shown, code => Assert.Contains(examples, file => file.Contains(code)));
        Assert.Matches(@"(?m)^normal .*\d +rejected", output);
        Assert.Matches(@"(?m)^two_normals .* not rejected", output);
        Assert.Matches(@"(?s)Model +gaussian_mixture\(k=3\).*Model +skew_t.*slant = \[[\d.]+, [1-9]", output);

        // A statistic for outliers holds its level, and is blind to light tails, which its rivals see.
        string csv = await File.ReadAllTextAsync(scratch.PathOf("power/results.csv"));
        double Rate(string data, string test) => ScriptStudy.Read(csv, data, test, "rate");
        Assert.Equal(0.05, Rate("normal", "largest_distance"), 4 * Math.Sqrt(2 * 0.05 * 0.95 / 1000));
        double bestRival = Math.Max(Rate("contaminated", "ot"), Rate("contaminated", "henze-zirkler"));
        Assert.InRange(Rate("contaminated", "largest_distance"), bestRival, 1);
        Assert.InRange(Rate("uniform", "largest_distance"), 0, 0.05);
        Assert.All([Rate("uniform", "ot"), Rate("uniform", "henze-zirkler")], power => Assert.InRange(power, 0.5, 1));
    }
}
