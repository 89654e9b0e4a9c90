using Akka.Actor;
using Akka.Persistence;
using OtGof.Protocol;

namespace OtGof.Coordinator.Scheduling;

/// <summary>Keeps the dashboard's latest events, so that those which led to a failover outlive it.</summary>
internal sealed class EventJournal : ReceivePersistentActor
{
    public EventJournal(IActorRef dispatcher)
    {
        List<Notice> stored = [];
        Recover<Notice>(stored.Add);
        Recover<RecoveryCompleted>(_ => dispatcher.Tell(new Recovered(stored)));
        Command<Notice>(notice => PersistAsync(notice, _ => DropOld()));
        Command<DeleteMessagesSuccess>(_ => { });
    }

    public override string PersistenceId => "events";

    private void DropOld()
    {
        if (LastSequenceNr > Bounds.Notices && LastSequenceNr % Bounds.Notices == 0)
        {
            DeleteMessages(LastSequenceNr - Bounds.Notices);
        }
    }

    internal sealed record Recovered(IReadOnlyList<Notice> Notices);
}
