using System.Collections.Concurrent;
using System.Diagnostics;
using Akka.Actor;
using Akka.Configuration;
using Microsoft.Extensions.Logging.Abstractions;
using OtGof.EndToEnd.Tests.Clusters;
using OtGof.Inference;
using OtGof.Protocol.Clustering;
using OtGof.Studies;

namespace OtGof.Benchmarks.Cluster;

/// <summary>
/// One real coordinator and PostgreSQL against 100 simulated nodes of 10 workers, which share one connection.
/// They take ever less time over a shard, until the journal no longer keeps up.
/// </summary>
internal sealed class Throughput
{
    private const int Nodes = 100;

    private static readonly int[] OfferedRates = [500, 1000, 1500, 2000, 3000, 4000, 6000];
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan Window = TimeSpan.FromSeconds(6);

    private readonly string study = Workload.Toml(1_000_000, dataModels: 30);
    private readonly ConcurrentQueue<(double Wait, int Replicates)> acknowledged = [];
    private volatile int offered = OfferedRates[0];

    public static async Task MeasureAsync()
    {
        using var postgres = new PostgresServer();
        using var cluster = new TestCluster();
        cluster.Environment["OTGOF_DATABASE"] = postgres.Url;
        var coordinator = cluster.StartCoordinator();
        var self = new Throughput();
        string id = await cluster.SubmitAsync(self.study);

        using var stop = new CancellationTokenSource();
        var options = new MemberOptions("127.0.0.1", 0, Endpoint.ParseList(coordinator.Address));
        var fineTimers = ConfigurationFactory.ParseString("akka.scheduler.tick-duration = 10ms");
        var workers = new Membership(Roles.Node, options, NullLogger.Instance) { RoleConfig = fineTimers }
            .RunAsync(self.WorkAsync, stop.Token);
        await cluster.UntilAdvancesAsync(id);
        await Task.Delay(4 * Settling);
        await self.RaiseLoadAsync(coordinator);
        await stop.CancelAsync();
        await workers;
    }

    private async Task RaiseLoadAsync(Member coordinator)
    {
        Console.WriteLine("  offered/s  journalled/s  replicates a shard  median wait for the journal  coordinator's cores");
        foreach (int rate in OfferedRates)
        {
            offered = rate;
            await Task.Delay(Settling);
            acknowledged.Clear();
            var (clock, before) = (Stopwatch.StartNew(), Usage.Of(coordinator.Process));
            await Task.Delay(Window);
            var (seen, seconds) = (acknowledged.ToArray(), clock.Elapsed.TotalSeconds);
            double wait = seen.Select(shard => shard.Wait).Order().ElementAtOrDefault(seen.Length / 2);
            double cores = (Usage.Of(coordinator.Process).Seconds - before.Seconds) / seconds;
            double size = seen.Sum(shard => (double)shard.Replicates) / seen.Length;
            Console.WriteLine($"  {rate,9}  {seen.Length / seconds,12:0}  {size,18:0}  {wait,25:0.00} s  {cores,19:0.00}");
            if (seen.Length / seconds < 0.8 * rate)
            {
                break;
            }
        }
    }

    private Task WorkAsync(Incarnation life, CancellationToken over)
    {
        int width = StudyPlan.Parse(study, "study.toml", Catalog.BuiltIn).Conditions[0].Width;
        var dispatcher = Roles.FindDispatcher(life.System);

        // Random around the mean, so that the workers do not deliver in step.
        Func<TimeSpan> pause = () => TimeSpan.FromSeconds((0.5 + Random.Shared.NextDouble()) * Nodes * SimulatedNode.Threads / offered);
        for (int node = 0; node < Nodes; node++)
        {
            life.System.ActorOf(Props.Create(() => new SimulatedNode(dispatcher, width, pause, acknowledged)));
        }

        return Task.Delay(Timeout.Infinite, over);
    }
}
