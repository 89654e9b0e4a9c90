using System.Diagnostics;
using OtGof.EndToEnd.Tests.Clusters;

namespace OtGof.Benchmarks.Cluster;

/// <summary>
/// Seconds from SIGKILL of the coordinator with the dispatcher until the API shows more replicates than the node could have had in hand.
/// That is an upper bound: it includes computing a new shard, and the client's own retries.
/// </summary>
internal static class Failover
{
    private const int Rounds = 3;

    // One thread at ten replicates a second holds two shards, and one more may be on its way to the journal.
    private const int InHand = 30;

    public static async Task MeasureAsync()
    {
        using (var single = new TestCluster())
        {
            await KillInTurnAsync("the only coordinator, on SQLite, restarted at once", single, coordinatorCount: 1);
        }

        using var postgres = new PostgresServer();
        using var three = new TestCluster();
        three.Environment["OTGOF_DATABASE"] = postgres.Url;
        await KillInTurnAsync("the oldest of three, on PostgreSQL", three, coordinatorCount: 3);
    }

    private static async Task KillInTurnAsync(string label, TestCluster cluster, int coordinatorCount)
    {
        cluster.StartSeed();
        var node = cluster.StartNode();
        List<Member> coordinators = [];
        while (coordinators.Count < coordinatorCount)
        {
            coordinators.Add(cluster.StartCoordinator());
            await Eventually.LogsAsync(coordinators[^1].Process, "Serving studies");
        }

        string id = await cluster.SubmitAsync();
        for (int round = 0; round < Rounds; round++)
        {
            var (oldest, witness) = (coordinators[round % coordinatorCount], coordinators[(round + 1) % coordinatorCount]);
            await cluster.UntilUpAsync([node, .. coordinators]);
            await cluster.UntilAdvancesAsync(id);
            using var client = cluster.Connect(witness);
            long before = (await client.StatusAsync(id, default)).Done;

            var clock = Stopwatch.StartNew();
            (coordinatorCount == 1 ? (Action)oldest.Restart : oldest.Kill)();
            await cluster.UntilAsync(
                "work to resume", async client => (await client.StatusAsync(id, default)).Done > before + InHand, witness);
            Console.WriteLine($"  {label}: {clock.Elapsed.TotalSeconds:0.0} s");
            if (coordinatorCount > 1)
            {
                oldest.Restart();
                await Eventually.LogsAsync(oldest.Process, "Serving studies");
            }
        }
    }
}
