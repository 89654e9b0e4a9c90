using System.Collections.Concurrent;
using System.Diagnostics;
using Akka.Actor;
using Microsoft.Extensions.Logging.Abstractions;
using OtGof.EndToEnd.Tests.Clusters;
using OtGof.Models;
using OtGof.Node;
using OtGof.Protocol;
using OtGof.Protocol.Clustering;
using OtGof.Studies;

namespace OtGof.Benchmarks.Cluster;

/// <summary>
/// One real coordinator and PostgreSQL against 100 real foremen of 10 workers, which sleep instead of computing and share one connection.
/// They sleep ever less, until the journal no longer keeps up.
/// </summary>
internal sealed class Throughput
{
    private const int Nodes = 100;
    private const int ThreadsOfNode = 10;

    // What the workers claim for one replicate, which makes the dispatcher cut shards of 100.
    private const double ClaimedSeconds = 0.02;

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
        var workers = new Membership(Roles.Node, options, NullLogger.Instance).RunAsync(self.WorkAsync, stop.Token);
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
        var conditions = StudyPlan.Parse(study, "study.toml", Catalog.BuiltIn).Conditions.ToDictionary(condition => condition.Definition);
        ReplicateBlock Sleep(string definition, int first, int count, CancellationToken recalled)
        {
            // Random around the mean, so that the workers do not deliver in step.
            recalled.WaitHandle.WaitOne(TimeSpan.FromSeconds((0.5 + Random.Shared.NextDouble()) * Nodes * ThreadsOfNode / offered));
            var condition = conditions[definition];
            return new(
                condition.Id, first, count, [.. Enumerable.Range(0, count * condition.Width).Select(_ => Random.Shared.NextDouble())], []);
        }

        var dispatcher = Roles.FindDispatcher(life.System);
        var profile = new NodeProfile(ThreadsOfNode, Simulator.NumericsVersion, [], () => Sleep);
        for (int node = 0; node < Nodes; node++)
        {
            var meter = life.System.ActorOf(Props.Create(() => new Meter(dispatcher, acknowledged)));
            life.System.ActorOf(Foreman.Of(profile, $"simulated-{node}", meter, NullLogger.Instance));
        }

        return Task.Delay(Timeout.Infinite, over);
    }

    /// <summary>Sits between a foreman and the dispatcher, and times each result until its first acknowledgement.</summary>
    private sealed class Meter : ReceiveActor
    {
        private readonly Dictionary<ShardKey, long> sent = [];
        private IActorRef foreman = ActorRefs.Nobody;

        public Meter(IActorRef dispatcher, ConcurrentQueue<(double, int)> acknowledged)
        {
            Receive<Presence>(presence =>
            {
                foreman = Sender;
                dispatcher.Tell(presence);
            });
            Receive<ShardResult>(result =>
            {
                sent.TryAdd(result.Key, Stopwatch.GetTimestamp());
                result.Seconds = result.Key.Count * ClaimedSeconds;
                dispatcher.Tell(result);
            });
            ReceiveAny(message =>
            {
                if (message is ShardSaved saved && sent.Remove(saved.Key, out long start))
                {
                    acknowledged.Enqueue((Stopwatch.GetElapsedTime(start).TotalSeconds, saved.Key.Count));
                }

                foreman.Tell(message);
            });
        }
    }
}
