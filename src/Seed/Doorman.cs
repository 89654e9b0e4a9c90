using Akka.Actor;
using OtGof.Protocol;
using OtGof.Protocol.Clustering;

namespace OtGof.Seed;

/// <summary>
/// A restarted seed cannot know that its cluster lives on, and founds an empty one. It gives that up when the coordinators call.
/// </summary>
internal sealed class Doorman : ReceiveActor
{
    public Doorman(Incarnation life) => Receive<Invitation>(invitation =>
    {
        if (life.Coordinators.Count == 0 && Address.TryParse(invitation.Address, out var coordinator))
        {
            life.End(new Rejoin($"the coordinator at {Endpoint.Of(coordinator)} already has a cluster", coordinator));
        }
    });
}
