using System.Net;
using Akka.Actor;
using Akka.Cluster;
using Akka.Configuration;
using OtGof.Protocol;
using OtGof.Protocol.Clustering;

namespace OtGof.Engine.Tests;

public sealed class RemoteDeploymentTests
{
    private static readonly Config Member = MemberSettings.Of(new IPEndPoint(IPAddress.Loopback, 0), [Roles.Node], tls: false);

    private static readonly Config WithAkkasOwnSerializer = ConfigurationFactory
        .ParseString("akka.actor.serializers.daemon-create = \"Akka.Remote.Serialization.DaemonMsgCreateSerializer, Akka.Remote\"")
        .WithFallback(Member);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_peer_starts_an_actor_only_where_the_members_settings_are_undone(bool undone)
    {
        using var member = ActorSystems.Start(undone ? WithAkkasOwnSerializer : Member, _ => { });
        using var peer = ActorSystems.Start(WithAkkasOwnSerializer, _ => { });
        var there = Cluster.Get(member).SelfAddress;

        var deployed = peer.ActorOf(Props.Create<Idle>().WithDeploy(new Deploy(new RemoteScope(there))));

        // Messages to one system arrive in order, so the member has dealt with the deployment when it answers.
        await peer.ActorSelection(new RootActorPath(there) / "user").ResolveOne(TimeSpan.FromMinutes(2));
        var found = ((ExtendedActorSystem)member).Provider.ResolveActorRef(deployed.Path.ToSerializationFormat());
        Assert.Equal(undone, found is ActorRefWithCell);
    }

    public sealed class Idle : ReceiveActor;
}
