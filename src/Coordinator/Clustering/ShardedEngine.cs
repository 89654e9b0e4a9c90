using Akka.Actor;
using Akka.Cluster.Sharding;
using Akka.Cluster.Tools.Singleton;
using Akka.Configuration;
using Akka.Event;
using Microsoft.Extensions.Logging;
using OtGof.Coordinator.Scheduling;
using OtGof.Coordinator.Service;
using OtGof.Coordinator.Studies;
using OtGof.Protocol;
using OtGof.Protocol.Clustering;
using OtGof.Studies;

namespace OtGof.Coordinator.Clustering;

/// <summary>Spreads the studies over the coordinators, and puts the dispatcher on the oldest.</summary>
internal static class ShardedEngine
{
    // Akka's "shards": groups of studies that move together. Every coordinator of a cluster must use the same number.
    private const int Groups = 30;

    // Entities are not remembered: the dispatcher asks after each running study every second, which wakes it and keeps it.
    // Any other study leaves memory when nobody has read it for a while.
    public static Config Settings { get; } = ConfigurationFactory.ParseString($$"""
        akka.cluster.sharding {
          role = {{Roles.Coordinator}}
          state-store-mode = ddata
          remember-entities = off
          passivate-idle-entity-after = 30s
          retry-interval = 500ms
          waiting-for-state-timeout = 1s
          updating-state-timeout = 2s
          coordinator-failure-backoff = 1s
          buffer-size = 10000
          distributed-data.durable.keys = []
        }
        """).WithFallback(ClusterSharding.DefaultConfig());

    public static async Task<EngineActors> StartAsync(ActorSystem system, Planner planner, ILogger log)
    {
        var studies = await ClusterSharding.Get(system).StartAsync(
            "study",
            id => Props.Create(() => new Study(id, planner, Simulator.NumericsVersion)),
            ClusterShardingSettings.Create(system),
            HashCodeMessageExtractor.Create(Groups, Study.IdOf));

        var policy = new SchedulePolicy(Simulator.NumericsVersion);
        var dispatcher = Props.Create(() => new Dispatcher(studies, planner, policy, log));
        var singleton = ClusterSingletonManager.Props(dispatcher, PoisonPill.Instance, ClusterSingletonManagerSettings.Create(system));
        system.ActorOf(singleton, Roles.DispatcherName);
        var proxy = Roles.FindDispatcher(system);
        system.EventStream.Subscribe<Notice>(proxy);
        return new EngineActors(proxy, studies);
    }
}
