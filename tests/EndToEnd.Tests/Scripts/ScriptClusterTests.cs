using System.Diagnostics;
using OtGof.EndToEnd.Tests.Clusters;

namespace OtGof.EndToEnd.Tests.Scripts;

[Collection(OneClusterAtATime.Name)]
public sealed class ScriptClusterTests
{
    // While the cluster's brake is on, an interpreter announces itself and spends nearly all of its time within calls.
    private const string Script = """
        draw_exponentials <- function(n, p, rate) {
          if (file.exists(Sys.getenv("PACED_BRAKE"))) {
            file.create(file.path("ANNOUNCEMENTS", Sys.getpid()))
            Sys.sleep(0.02)
          }
          matrix(rexp(n * p, rate), n, p, byrow = TRUE)
        }
        fit_exponentials <- function(x) { warning("fitted"); list(rate = 1 / colMeans(x)) }
        """;

    private const string Study = """
        replicates = 1200
        null = "exponentials"
        p = 2
        n = 10
        data.member = "exponentials(rate=[1, 3])"
        [[tests]]
        test = "ot"
        m = 20
        """;

    [SkippableFact]
    public async Task A_study_with_an_R_model_gives_the_local_bytes_though_an_interpreter_and_a_node_are_killed()
    {
        using var study = new ScriptStudy("exponentials.R", Script, Study);
        using var cluster = new TestCluster();
        cluster.Environment["OTGOF_PLUGIN"] = study.Script;
        var coordinator = cluster.StartCoordinator();
        var survivor = cluster.StartNode();
        await study.CompleteAsync();
        string id = await cluster.SubmitAsync(Study);
        Task UntilInterpretersAsync(int count) => cluster.UntilAsync(
            $"{count} interpreters to have worked", _ => Task.FromResult(Interpreters.AnnouncedIn(study.Announcements).Length >= count));

        await UntilInterpretersAsync(1);
        int first = Interpreters.AnnouncedIn(study.Announcements)[0];
        var victim = cluster.StartNode();
        await UntilInterpretersAsync(2);
        int ofVictim = Interpreters.AnnouncedIn(study.Announcements).First(other => other != first);

        using (var interpreter = Process.GetProcessById(first))
        {
            interpreter.Kill();
        }

        await UntilInterpretersAsync(3);
        victim.Kill();
        await cluster.UntilAsync("the dead node's interpreter to end", async _ => !await Interpreters.IsRunningAsync(ofVictim));
        await cluster.UntilUpAsync(coordinator, survivor);

        Assert.Equal(study.Csv, await cluster.FinishAsync(id));
        Assert.Equal(0, ScriptStudy.Read(study.Csv, "member", "ot", "failures"));
        var results = await InProcess.RunAsync("results", id, "--server", coordinator.Url);
        Assert.Equal("warning: fit_exponentials warned at line 8 of exponentials.R: fitted (1200 replicates)", results.Error.Trim());
    }
}
