using OtGof.EndToEnd.Tests.Clusters;
using OtGof.Inference;
using OtGof.Models.Plugins;
using OtGof.Randomness;
using OtGof.Studies;

namespace OtGof.EndToEnd.Tests.Scripts;

/// <summary>Scripts that fail, crash and hang, and what is left of their interpreters.</summary>
public sealed class MishapTests
{
    private const string Study = """
        replicates = 60
        p = 1
        n = 5
        data.flat = "uniform(min=0, max=1)"
        [[tests]]
        test = "mine"
        """;

    private const string SpinsInR = """
        pvalue_mine <- function(x) { file.create(file.path("ANNOUNCEMENTS", Sys.getpid())); repeat {} }
        """;

    // The sum never releases the interpreter's lock, so no thread of Python's own could end it.
    private const string SpinsInPython = """
        import os
        def pvalue_mine(x): open(f"ANNOUNCEMENTS/{os.getpid()}", "w").close(); sum(range(10**18))
        """;

    [SkippableFact]
    public async Task Errors_crashes_and_warnings_cost_only_their_replicates_on_any_threads()
    {
        const string Script = """
            pvalue_mine <- function(x) {
              print("looking")
              if (x[1] < 0.2) stop("too small")
              if (x[1] > 0.97) quit("no")
              if (x[2] < 0.5) warning("low")
              runif(1)
            }
            """;
        using var study = new ScriptStudy("mine.R", Script, Study);
        using var again = new ScriptStudy("mine.R", Script, Study);
        var outcome = await study.CompleteAsync("--threads", "3");
        await again.CompleteAsync("--threads", "1");

        // All tests see the same data, so a built-in one tells what the script was given.
        var condition = Assert.Single(StudyPlan.Parse(Study.Replace("mine", "mardia-kurtosis"), "", Catalog.BuiltIn).Conditions);
        Sample[] data = [.. Enumerable.Range(0, 60).Select(number => new Simulator(Catalog.BuiltIn).DataOf(condition.Definition, number))];
        int lost = data.Count(x => x[0, 0] is < 0.2 or > 0.97), warned = data.Count(x => x[0, 0] is >= 0.2 and <= 0.97 && x[1, 0] < 0.5);
        Assert.Contains(data, x => x[0, 0] > 0.97);
        Assert.Equal(lost, ScriptStudy.Read(study.Csv, "flat", "mine", "failures"));
        Assert.Equal(study.Csv, again.Csv);
        Assert.Equal(
            $"warning: pvalue_mine warned at line 5 of mine.R: low ({warned} replicates)",
            Assert.Single(outcome.Error.Split('\n'), line => line.Contains("warned")));
        Assert.DoesNotContain("looking", outcome.Output + outcome.Error);
        Assert.Matches(@"interpreter</dt>\s*<dd>R \d", await File.ReadAllTextAsync(Path.Combine(study.Folder, "report.html")));

        int failed = Array.FindIndex(data, x => x[0, 0] < 0.2) + 1;
        var replay = await InProcess.RunAsync(
            "replay", study.Folder, "--condition", "1", "--replicate", $"{failed}", "--plugin", study.Script);
        Assert.Matches(
            @"(?s)looking.*Traceback.*stop\(""too small""\) at mine.R#3.*Failed: pvalue_mine failed at line 3 of mine.R: too small.*agrees",
            replay.Output);
    }

    [SkippableFact]
    public async Task A_script_that_always_fails_stops_the_run_and_is_tried_afresh_later()
    {
        using var study = new ScriptStudy("mine.py", "def pvalue_mine(x): return float(open('ANNOUNCEMENTS/value').read())", Study);
        var stopped = await InProcess.RunAsync(study.Run);
        Assert.Equal(1, stopped.ExitCode);
        Assert.Contains(
            "Each of the first 40 replicates failed. pvalue_mine failed at line 1 of mine.py: FileNotFoundError", stopped.Error);

        await File.WriteAllTextAsync(Path.Combine(study.Announcements, "value"), "0.01");
        await study.CompleteAsync();
        Assert.Equal(60, ScriptStudy.Read(study.Csv, "flat", "mine", "replicates"));
        Assert.Equal(1, ScriptStudy.Read(study.Csv, "flat", "mine", "rate"));

        // A changed script is another condition.
        await File.WriteAllTextAsync(study.Script, "def pvalue_mine(x): return 1");
        await study.CompleteAsync();
        Assert.Equal(0, ScriptStudy.Read(study.Csv, "flat", "mine", "rate"));
    }

    [SkippableFact]
    public async Task A_study_that_is_extended_under_another_version_warns()
    {
        const string Script = """
            import numpy, os
            numpy.__version__ = "0." + str(len(os.listdir("ANNOUNCEMENTS")))
            def pvalue_mine(x): return 0.5
            """;
        using var study = new ScriptStudy("mine.py", Script, Study);
        Assert.DoesNotContain("warning", (await study.CompleteAsync()).Error);

        await File.WriteAllTextAsync(Path.Combine(study.Announcements, "upgraded"), "");
        var extended = await study.CompleteAsync("--replicates", "70");
        Assert.Matches(
            @"warning: The replicates come from different interpreters: Python .* NumPy 0\.0; Python .* NumPy 0\.1\.", extended.Error);
    }

    [SkippableFact]
    public void An_endless_loop_ends_at_the_time_limit_or_on_cancellation_and_the_next_call_works()
    {
        const string Script = "draw_x <- function(n, p) { while (n > 1) {}; 5 }";
        static double Draw(Scripting.Script script, int rows)
        {
            var sample = new Sample(rows, 1);
            Catalog.Of([script]).Resolve("x", 1).Given!.Draw(RandomStream.FromSeed(1), sample);
            return sample[0, 0];
        }

        using var hasty = SampleScripts.Load("loop.R", Script, new() { Timeout = TimeSpan.FromSeconds(1) });
        Assert.Contains("did not return within 1 s. Raise --script-timeout", Assert.Throws<InputException>(() => Draw(hasty, 2)).Message);

        using var patient = SampleScripts.Load("loop.R", Script);
        using (var cancellation = new CancellationTokenSource(200))
        using (new PluginScope(cancellation.Token))
        {
            Assert.ThrowsAny<OperationCanceledException>(() => Draw(patient, 2));
        }

        Assert.Equal(5, Draw(patient, 1));
    }

    [SkippableTheory]
    [InlineData("spins.R", SpinsInR, "KILL")]
    [InlineData("spins.py", SpinsInPython, "KILL")]
    [InlineData("spins.R", SpinsInR, "INT")]
    public async Task No_interpreter_outlives_the_program(string file, string script, string signal)
    {
        using var study = new ScriptStudy(file, script, Study);
        using var otgof = new OtGofProcess([.. study.Run, "--threads", "2"]);
        await Eventually.HoldsAsync(() => Task.FromResult(Interpreters.AnnouncedIn(study.Announcements).Length == 2), () => otgof.Error);
        int[] ids = Interpreters.AnnouncedIn(study.Announcements);
        Assert.True(await Interpreters.IsRunningAsync(ids[0]));

        otgof.Signal(signal);
        await otgof.WaitAsync();
        foreach (int id in ids)
        {
            await Eventually.HoldsAsync(async () => !await Interpreters.IsRunningAsync(id), () => $"interpreter {id} to end");
        }
    }
}
