using Akka.Actor;
using Akka.Persistence;
using OtGof.Protocol;

namespace OtGof.Coordinator.Studies;

/// <summary>
/// The durable list of studies. It tells a new dispatcher which to wake, and lets the others be listed without waking them.
/// </summary>
internal sealed class StudyDirectory : ReceivePersistentActor
{
    private readonly Dictionary<string, StudySummary> listed = [];

    public StudyDirectory(IActorRef dispatcher)
    {
        Recover<StudySummary>(summary => listed[summary.StudyId] = summary);
        Recover<RecoveryCompleted>(_ => dispatcher.Tell(new Recovered([.. listed.Values])));

        Command<StudySummary>(summary => List(summary, ActorRefs.Nobody));
        Command<Announce>(announce => List(announce.Summary, Sender));
    }

    public override string PersistenceId => "directory";

    /// <summary>The progress of a running study is not worth a write: the study itself will be asked.</summary>
    public static bool IsNews(StudySummary summary, StudySummary? known) => known is null
        || (summary.Revision >= known.Revision
            && (summary.Phase != known.Phase || (summary.Phase != Phase.Running && !summary.Equals(known))));

    private void List(StudySummary summary, IActorRef asker)
    {
        if (!IsNews(summary, listed.GetValueOrDefault(summary.StudyId)))
        {
            asker.Tell(summary);
            return;
        }

        Persist(summary, _ =>
        {
            listed[summary.StudyId] = summary;
            asker.Tell(summary);
        });
    }

    internal sealed record Recovered(IReadOnlyList<StudySummary> Summaries);
}
