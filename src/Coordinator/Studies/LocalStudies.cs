using Akka.Actor;

namespace OtGof.Coordinator.Studies;

/// <summary>Does in one process what sharding does in a cluster: passes each message to its study, and starts that if need be.</summary>
internal sealed class LocalStudies : ReceiveActor
{
    public LocalStudies(Planner planner, int numericsVersion) => ReceiveAny(message =>
    {
        string id = Study.IdOf(message)!;
        Context.Child(id)
            .GetOrElse(() => Context.ActorOf(Props.Create(() => new Study(id, planner, numericsVersion)), id)).Forward(message);
    });
}
