using System.Net;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;
using Akka.Configuration;
using Akka.TestKit.Xunit2;
using Microsoft.Extensions.Logging.Abstractions;
using OtGof.Coordinator.Clustering;
using OtGof.Coordinator.Service;
using OtGof.Protocol;
using OtGof.Protocol.Clustering;
using OtGof.Studies;

namespace OtGof.Engine.Tests;

/// <summary>A cluster of one coordinator, with the real settings but for a shorter idle time and a journal in memory.</summary>
public sealed class ShardingTests() : TestKit(ActorSystems.Start(Settings, _ => { }))
{
    private static readonly TimeSpan Deadline = TimeSpan.FromMinutes(2);

    private static readonly Config Settings = ConfigurationFactory.ParseString("akka.cluster.sharding.passivate-idle-entity-after = 2s")
        .WithFallback(ShardedEngine.Settings)
        .WithFallback(MemberSettings.Of(new IPEndPoint(IPAddress.Loopback, 0), [Roles.Coordinator], tls: false));

    [Fact]
    public async Task A_finished_study_leaves_memory_and_can_still_be_listed_and_read()
    {
        await Cluster.Get(Sys).JoinAsync(Cluster.Get(Sys).SelfAddress);
        var link = new EngineLink(Deadline) { Actors = await ShardedEngine.StartAsync(Sys, Toy.Work, NullLogger.Instance) };
        var spec = new StudySpec(Toy.Spec(10)) { NumericsVersion = Simulator.NumericsVersion };
        foreach (string id in new[] { "running", "s" })
        {
            var summary = await link.AskStudyAsync<StudySummary>(new DefineStudy { StudyId = id, Spec = spec }, default);
            await link.AskDispatcherAsync<StudySummary>(new Announce { Summary = summary }, default);
        }

        var result = new ShardResult(Toy.Result(Toy.Key(0, 10))) { NumericsVersion = spec.NumericsVersion };
        await link.AskStudyAsync<ShardSaved>(result, default);

        await AwaitAssertAsync(async () => Assert.Equal(["running"], await InMemoryAsync(link.Actors.Studies)), Deadline);
        var listed = await link.AskDispatcherAsync<StudyPage>(new ListStudies { After = "" }, default);
        Assert.Equal([Phase.Running, Phase.Done], listed.Entries.Select(entry => entry.Summary.Phase));
        Assert.Equal(10, (await link.AskStudyAsync<BlockPage>(new ReadBlocks { StudyId = "s" }, default)).Blocks.Single().Count);
    }

    private static async Task<IEnumerable<string>> InMemoryAsync(IActorRef region) =>
        (await region.Ask<CurrentShardRegionState>(GetShardRegionState.Instance, Deadline)).Shards.SelectMany(shard => shard.EntityIds);
}
