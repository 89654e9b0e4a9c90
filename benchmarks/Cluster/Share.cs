using MathNet.Numerics;
using Microsoft.Data.Sqlite;
using OtGof.Coordinator.Journal;
using OtGof.EndToEnd.Tests;
using OtGof.EndToEnd.Tests.Clusters;
using OtGof.Protocol;

namespace OtGof.Benchmarks.Cluster;

/// <summary>
/// Two one-thread nodes against two separate one-thread runs side by side. Speeds are read afterwards from the
/// journal's own timestamps, so that watching costs nothing.
/// </summary>
internal static class Share
{
    private const int Rounds = 2;
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan Window = TimeSpan.FromSeconds(15);
    private static readonly string Study = Workload.Toml(1_000_000);

    public static async Task MeasureAsync()
    {
        for (int round = 1; round <= Rounds; round++)
        {
            double apart = await RunApartAsync();
            double nodes = await RunOnNodesAsync();
            Console.WriteLine($"round {round}: two nodes reach {nodes / apart:P1}");
        }
    }

    private static async Task<double> RunApartAsync()
    {
        using var scratch = new Scratch();
        string study = scratch.Write("study.toml", Study);
        string[] folders = [scratch.PathOf("first"), scratch.PathOf("second")];
        var processes = folders.Select(folder => new OtGofProcess(["run", study, "--out", folder, "--threads", "1"])).ToList();
        try
        {
            await Task.WhenAll(processes.Select(process => Eventually.LogsAsync(process, "replicates on")));
            return await WatchAsync(
                "two separate runs", processes, [.. folders.Select(folder => Path.Combine(folder, Checkpoint.FileName))]);
        }
        finally
        {
            processes.ForEach(process => process.Dispose());
        }
    }

    private static async Task<double> RunOnNodesAsync()
    {
        using var cluster = new TestCluster();
        Member[] members = [cluster.StartSeed(), cluster.StartCoordinator(), cluster.StartNode(), cluster.StartNode()];
        await cluster.UntilUpAsync(members);
        await cluster.SubmitAsync(Study);
        return await WatchAsync(
            "seed, coordinator, two nodes", [.. members.Select(member => member.Process)], [cluster.Environment["OTGOF_DATABASE"]]);
    }

    private static async Task<double> WatchAsync(string label, List<OtGofProcess> processes, string[] journals)
    {
        await Task.Delay(WarmUp);
        var (from, before) = (DateTime.UtcNow, processes.Select(Usage.Of).ToList());
        await Task.Delay(Window);
        var after = processes.Select(Usage.Of).ToList();
        processes.ForEach(process => process.Kill());

        double Engine(List<Usage> usages) => usages.Sum(usage => usage.Seconds - usage.WorkerSeconds);
        double engineShare = (Engine(after) - Engine(before)) / (after.Sum(usage => usage.Seconds) - before.Sum(usage => usage.Seconds));
        double speed = journals.Sum(journal => SqliteReader.Read(journal, connection => SpeedSince(from, connection)));
        Console.WriteLine(
            $"  {label,-29} {speed,6:0.0} replicates/s; outside the workers {engineShare:P1} of processor time, "
            + $"and {Engine(before):0.0} s before that");
        return speed;
    }

    // The slope of the replicates stored against time, which whole shards at the window's ends hardly disturb.
    private static double SpeedSince(DateTime from, SqliteConnection journal)
    {
        using var query =
            new SqliteCommand($"SELECT created, manifest, message FROM journal WHERE created >= {from.Ticks} ORDER BY 1", journal);
        using var row = query.ExecuteReader();
        List<double> seconds = [], stored = [];
        while (row.Read())
        {
            if (MessageSerializer.Read((byte[])row.GetValue(2), row.GetString(1)) is StudyEvent { Stored: { } batch })
            {
                seconds.Add(TimeSpan.FromTicks(row.GetInt64(0) - from.Ticks).TotalSeconds);
                stored.Add(stored.LastOrDefault() + batch.Blocks.Sum(block => block.Count));
            }
        }

        return Fit.Line([.. seconds], [.. stored]).B;
    }
}
