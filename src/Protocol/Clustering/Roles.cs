using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Tools.Singleton;

namespace OtGof.Protocol.Clustering;

/// <summary>The roles, and the names under which they find each other's actors.</summary>
internal static class Roles
{
    public const string Seed = "seed";
    public const string Coordinator = "coordinator";
    public const string Node = "node";

    public const string DispatcherName = "dispatcher";

    // Seeds of earlier releases listen under this name.
    public const string RejoinListenerName = "doorman";

    public static string Of(Member member) => member.Roles.FirstOrDefault(role => role is Coordinator or Seed) ?? Node;

    /// <summary>The one dispatcher, on whichever coordinator it lives. What is sent while there is none is dropped.</summary>
    public static IActorRef FindDispatcher(ActorSystem system) => system.ActorOf(
        ClusterSingletonProxy.Props($"/user/{DispatcherName}", ClusterSingletonProxySettings.Create(system)), "dispatcher-proxy");
}
