using OtGof.EndToEnd.Tests.Clusters;
using Xunit.Abstractions;

namespace OtGof.EndToEnd.Tests.Engine;

/// <summary>One study lives through a chain of mishaps, advances after each, and must end with the bytes of a local run.</summary>
[Collection(OneClusterAtATime.Name)]
public sealed class ClusterTests(ITestOutputHelper output) : IDisposable
{
    private readonly TestCluster cluster = new();
    private readonly System.Diagnostics.Stopwatch clock = System.Diagnostics.Stopwatch.StartNew();
    private string id = "";

    [Fact]
    public async Task A_study_on_sqlite_outlives_its_workers_its_coordinator_and_its_seed()
    {
        var seed = cluster.StartSeed();
        var coordinator = cluster.StartCoordinator();
        var (first, second) = (cluster.StartNode(), cluster.StartNode());
        id = await cluster.SubmitAsync();
        Assert.Equal(id, await cluster.SubmitAsync());
        await cluster.UntilUpAsync(seed, coordinator, first, second);

        await SurviveAsync("a worker killed", async () =>
        {
            first.Kill();
            await UntilNodeIsAsync(first, "lost");
        });
        await SurviveAsync("all workers killed, and new ones started", async () =>
        {
            second.Kill();
            (first, second) = (cluster.StartNode(), cluster.StartNode());
            await cluster.UntilUpAsync(first, second);
        });
        await SurviveAsync("a worker frozen beyond its lease, and woken", async () =>
        {
            first.Process.Signal("STOP");
            await UntilNodeIsAsync(first, "lost");
            first.Process.Signal("CONT");
            await cluster.UntilUpAsync(first);
        });
        await SurviveAsync("a worker told to leave", async () =>
        {
            second.Process.Signal("TERM");
            Assert.Equal(0, (await second.Process.WaitAsync()).ExitCode);
            await UntilNodeIsAsync(second, "left");
        });
        await SurviveAsync("the only coordinator killed, and restarted after the others gave it up", async () =>
        {
            int logged = first.Log.Length;
            coordinator.Kill();
            await cluster.UntilAsync("the node to start over", _ => Task.FromResult(first.Log[logged..].Contains("Joining anew")));
            coordinator.Restart();
        });
        await SurviveAsync("the seed killed and restarted", async () =>
        {
            seed.Restart();
            await Eventually.LogsAsync(seed.Process, "Joined the cluster");
        });
        await SurviveAsync("and then the coordinator", () => Task.Run(coordinator.Restart));

        await cluster.UntilUpAsync(seed, coordinator, first);
        await UntilDashboardShowsAsync(coordinator, "Dropped the node at");
        Assert.Equal(await PacedStudy.ExpectedCsv, await cluster.FinishAsync(id));
        using var client = cluster.Connect();
        Assert.Equal(PacedStudy.Replicates, Assert.Single(await client.ListAsync(default)).Done);
    }

    [SkippableFact]
    public async Task A_study_on_postgres_outlives_two_of_three_coordinators_the_database_and_a_second_cluster()
    {
        OtherProgram.Require("PostgreSQL", PostgresServer.Binaries is not null);
        using var postgres = new PostgresServer();
        cluster.Environment["OTGOF_DATABASE"] = postgres.Url;
        var seed = cluster.StartSeed();
        var oldest = cluster.StartCoordinator();
        var node = cluster.StartNode();
        id = await cluster.SubmitAsync();
        var second = cluster.StartCoordinator();
        var third = cluster.StartCoordinator();
        var gone = cluster.StartNode();
        await cluster.UntilUpAsync(oldest, second, third, node, gone);
        gone.Process.Signal("TERM");
        await gone.Process.WaitAsync();
        await Eventually.LogsAsync(second.Process, "Serving studies");
        await Eventually.LogsAsync(third.Process, "Serving studies");

        await SurviveAsync("the coordinator with the dispatcher and the study killed", () => Task.Run(oldest.Kill));
        await UntilDashboardShowsAsync(second, "1 coordinator lost");
        await UntilDashboardShowsAsync(second, $"Node {gone.Address} has left");
        await SurviveAsync("PostgreSQL restarted", async () =>
        {
            postgres.Stop();
            await Eventually.LogsAsync(second.Process, "is unavailable");
            postgres.Start();
        });
        await SurviveAsync("a second coordinator killed", async () =>
        {
            third.Kill();
            await UntilDashboardShowsAsync(second, "2 coordinators lost");
        });
        await SurviveAsync("the seed killed and restarted, and then the two coordinators", async () =>
        {
            seed.Restart();
            oldest.Restart();
            third.Restart();
            await Eventually.LogsAsync(seed.Process, "Joined the cluster");
            await cluster.UntilUpAsync(seed, oldest, second, third, node);
            await UntilDashboardShowsAsync(second, "Healthy");
        });
        await SurviveAsync("a second cluster on the same database", async () =>
        {
            cluster.Environment["OTGOF_SEEDS"] = "";
            var rival = cluster.StartCoordinator();
            await Eventually.LogsAsync(rival.Process, "another cluster holds the database");
            Assert.DoesNotContain("Serving studies", rival.Log[..rival.Log.IndexOf("another cluster", StringComparison.Ordinal)]);
            await cluster.UntilUpAsync(rival, second, third);
        });

        Assert.Equal(await PacedStudy.ExpectedCsv, await cluster.FinishAsync(id, oldest));
        Assert.Equal(await PacedStudy.ExpectedCsv, await cluster.FinishAsync(id, third));
        Assert.DoesNotContain("s3cret", oldest.Log + second.Log + third.Log);
    }

    public void Dispose() => cluster.Dispose();

    private async Task SurviveAsync(string mishap, Func<Task> befall)
    {
        output.WriteLine($"{clock.Elapsed.TotalSeconds,4:0} s: {mishap}");
        await befall();
        await cluster.UntilAdvancesAsync(id);
    }

    private async Task UntilDashboardShowsAsync(Member coordinator, string text)
    {
        using var browser = new HttpClient();
        await cluster.UntilAsync($"\"{text}\" on the dashboard", async _ =>
        {
            using var page = await browser.GetAsync($"{coordinator.Url}/live/overview");
            return (await page.Content.ReadAsStringAsync()).Contains(text, StringComparison.Ordinal);
        });
    }

    private Task UntilNodeIsAsync(Member node, string state) => cluster.UntilAsync(
        $"{node.Address} to be {state}",
        async client => (await client.MembersAsync(default)).Any(member => member.Address == node.Address && member.State == state));
}
