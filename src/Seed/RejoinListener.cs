using Akka.Actor;
using OtGof.Protocol;
using OtGof.Protocol.Clustering;

namespace OtGof.Seed;

/// <summary>
/// A restarted seed cannot know that its cluster lives on, and founds an empty one. It gives that up when the coordinators call.
/// </summary>
internal sealed class RejoinListener : ReceiveActor
{
    public RejoinListener(Incarnation incarnation) => Receive<RejoinRequest>(request =>
    {
        if (incarnation.Coordinators.Count == 0 && Address.TryParse(request.Address, out var coordinator))
        {
            incarnation.End(new Rejoin($"the coordinator at {Endpoint.Of(coordinator)} already has a cluster", coordinator));
        }
    });
}
