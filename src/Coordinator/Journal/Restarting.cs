using System.Linq.Expressions;
using Akka.Actor;
using Akka.Pattern;

namespace OtGof.Coordinator.Journal;

internal static class Restarting
{
    /// <summary>A persistent actor stops when the journal fails. This one is started again until the journal is back.</summary>
    public static Props Props<T>(Expression<Func<T>> create) where T : ActorBase => BackoffSupervisor.Props(Backoff.OnStop(
        Akka.Actor.Props.Create(create),
        "journal",
        minBackoff: TimeSpan.FromMilliseconds(500),
        maxBackoff: TimeSpan.FromSeconds(2),
        randomFactor: 0,
        maxNrOfRetries: -1));
}
