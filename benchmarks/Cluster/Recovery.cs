using System.Diagnostics;
using Microsoft.Data.Sqlite;
using OtGof.Coordinator.Studies;
using OtGof.EndToEnd.Tests.Clusters;
using OtGof.Inference;
using OtGof.Protocol;
using OtGof.Studies;

namespace OtGof.Benchmarks.Cluster;

/// <summary>A coordinator recovers a million replicates in the worst case: every shard an event of its own, and no snapshot.</summary>
internal static class Recovery
{
    private const int Replicates = 1_000_000;
    private const int ShardSize = 50;

    public static async Task MeasureAsync()
    {
        using var cluster = new TestCluster();
        string study = Workload.Toml(Replicates), journal = cluster.Environment["OTGOF_DATABASE"];
        var coordinator = cluster.StartCoordinator();
        string id = await cluster.SubmitAsync(study);
        using var client = cluster.Connect();
        await client.ControlAsync(id, "pause", default);
        coordinator.Kill();
        var condition = StudyPlan.Parse(study, "study.toml", Catalog.BuiltIn).Conditions.Single();
        Append(journal, Study.PersistenceIdOf(id), condition);

        var clock = Stopwatch.StartNew();
        coordinator.Restart();
        await cluster.UntilAsync("the list of studies", async client => (await client.ListAsync(default)).Length == 1);
        Console.WriteLine(
            $"  the coordinator answers after {clock.Elapsed.TotalSeconds:0.0} s, in {Usage.Of(coordinator.Process).PeakMegabytes} MB");

        clock.Restart();
        await cluster.UntilAsync("the recovery", async client => (await client.ControlAsync(id, "resume", default)).Done == Replicates);
        Console.WriteLine(
            $"  {Replicates:N0} replicates of {condition.Width} numbers, {new FileInfo(journal).Length / 1_000_000} MB on disk, "
            + $"are recovered in {clock.Elapsed.TotalSeconds:0.0} s more; peak {Usage.Of(coordinator.Process).PeakMegabytes} MB");
    }

    // Computing them would take an hour, so copies of the study's last row are given made-up numbers.
    private static void Append(string journal, string persistenceId, Condition condition)
    {
        const string Sql = """
            INSERT INTO journal (deleted, persistence_id, sequence_number, created, message, identifier, manifest, writer_uuid)
            SELECT deleted, persistence_id, sequence_number + 1, created, $message, identifier, manifest, writer_uuid
            FROM journal WHERE persistence_id = $id ORDER BY sequence_number DESC LIMIT 1
            """;
        using var connection = new SqliteConnection($"Data Source={journal};Pooling=false");
        connection.Open();
        using var transaction = connection.BeginTransaction();
        var random = new Random(1);
        for (int first = 0; first < Replicates; first += ShardSize)
        {
            double[] values = [.. Enumerable.Range(0, ShardSize * condition.Width).Select(_ => random.NextDouble())];
            var stored = new StudyEvent { Stored = new Batch { Blocks = { Block.Of(new(condition.Id, first, ShardSize, values, [])) } } };
            using var insert = new SqliteCommand(Sql, connection, transaction);
            insert.Parameters.AddWithValue("$id", persistenceId);
            insert.Parameters.AddWithValue("$message", MessageSerializer.Write(stored));
            insert.ExecuteNonQuery();
        }

        transaction.Commit();
    }
}
