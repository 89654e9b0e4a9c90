using Akka.Actor;
using Akka.Persistence;
using OtGof.Protocol;

namespace OtGof.Coordinator.Studies;

/// <summary>The one writer of a study's events. It journals before it answers, and only ever answers: it starts no conversation.</summary>
internal sealed class Study : ReceivePersistentActor, IWithTimers
{
    private const int MinEventsBetweenSnapshots = 500;

    // A snapshot rewrites every stored number, so it pays only while events are small: it spares a row's overhead, not its bytes.
    private const int SnapshotBytesPerEvent = 8 << 10;
    private const int MaxSnapshotBytes = 16 << 20;

    // Results that arrive within this time share one write.
    private static readonly TimeSpan Linger = TimeSpan.FromMilliseconds(100);

    private readonly Queue<(ShardResult Result, IActorRef Sender)> waiting = [];
    private readonly HashSet<ShardKey> unsaved = [];
    private readonly string id;
    private readonly Func<StudyRecord, StudyLedger> open;
    private StudyLedger? ledger;
    private long snapshotRevision;

    public Study(string id, Planner planner, int numericsVersion)
    {
        this.id = id;
        open = record => new StudyLedger(id, record, planner, numericsVersion);

        var recovered = StudyRecord.Empty;
        Recover<SnapshotOffer>(offer =>
            (recovered, snapshotRevision) = (StudyRecord.Of((StudySnapshot)offer.Snapshot), offer.Metadata.SequenceNr));
        Recover<StudyEvent>(happened => recovered = recovered.Apply(happened));
        Recover<RecoveryCompleted>(_ => ledger = recovered.Spec is null ? null : open(recovered));

        Command<DefineStudy>(Define);
        Command<ShardResult>(Accept);
        Command<Flush>(_ => Write());
        Command<ChangePhase>(command => WhenDefined(study => Change(study, command.Change)));
        Command<GetSummary>(_ => WhenDefined(study => Sender.Tell(study.Summarize(LastSequenceNr))));
        Command<GetOutline>(_ => WhenDefined(study => Sender.Tell(study.Outline(LastSequenceNr))));
        Command<ReadBlocks>(query => WhenDefined(study => Sender.Tell(study.Page(query.Skip, LastSequenceNr))));
        Command<SaveSnapshotSuccess>(saved => DeleteSnapshots(new SnapshotSelectionCriteria(saved.Metadata.SequenceNr - 1)));
    }

    public override string PersistenceId => PersistenceIdOf(id);

    public ITimerScheduler Timers { get; set; } = null!;

    public static string PersistenceIdOf(string studyId) => $"study-{studyId}";

    /// <summary>The study that a message is meant for.</summary>
    public static string? IdOf(object message) => message switch
    {
        ShardResult result => result.Key.StudyId,
        DefineStudy command => command.StudyId,
        ChangePhase command => command.StudyId,
        GetSummary query => query.StudyId,
        GetOutline query => query.StudyId,
        ReadBlocks query => query.StudyId,
        _ => null,
    };

    // Akka would carry on, and leave the batch unsaved for ever. A study that stops is recovered by its next message.
    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr)
    {
        base.OnPersistRejected(cause, @event, sequenceNr);
        Context.Stop(Self);
    }

    private void WhenDefined(Action<StudyLedger> answer)
    {
        if (ledger is null)
        {
            Sender.Tell(new NoSuchStudy { StudyId = id });
        }
        else
        {
            answer(ledger);
        }
    }

    private void Define(DefineStudy command)
    {
        if (ledger is not null
            && (!command.Replace || (StudySpecs.AreAlike(ledger.Spec, command.Spec) && ledger.Record.Phase.Phase == Phase.Running)))
        {
            Sender.Tell(ledger.Summarize(LastSequenceNr));
            return;
        }

        Persist(new StudyEvent { Defined = command.Spec }, happened =>
        {
            ledger = open((ledger?.Record ?? StudyRecord.Empty).Apply(happened));
            Sender.Tell(ledger.Summarize(LastSequenceNr));
        });
    }

    private void Change(StudyLedger study, PhaseChange change)
    {
        if (!study.Allows(change.Phase))
        {
            Sender.Tell(study.Summarize(LastSequenceNr));
            return;
        }

        Persist(new StudyEvent { PhaseChanged = change }, _ =>
        {
            ledger = ledger!.With(change);
            Sender.Tell(ledger.Summarize(LastSequenceNr));
        });
    }

    private void Accept(ShardResult result)
    {
        if (ledger is null || !ledger.Wants(result))
        {
            Sender.Tell(new ShardSaved { Key = result.Key, NodeId = result.NodeId, Summary = ledger?.Summarize(LastSequenceNr) });
        }
        else if (unsaved.Add(result.Key))
        {
            // A repeat of a result that is being written is dropped. Its node sends it once more, and is acknowledged then.
            waiting.Enqueue((result, Sender));
            if (waiting.Count == 1)
            {
                Timers.StartSingleTimer(nameof(Flush), new Flush(), Linger);
            }
        }
    }

    private void Write()
    {
        var batch = Block.FirstPage(waiting, entry => entry.Result.Block).ToList();
        batch.ForEach(_ => waiting.Dequeue());
        var stored = new StudyEvent { Stored = new Batch { Blocks = { batch.Select(entry => entry.Result.Block) } } };
        PersistAsync(stored, _ => Acknowledge(batch));
        if (waiting.Count > 0)
        {
            Write();
        }
    }

    private void Acknowledge(List<(ShardResult Result, IActorRef Sender)> batch)
    {
        foreach (var (result, sender) in batch)
        {
            (ledger, int fresh) = ledger!.With(result.Block);
            unsaved.Remove(result.Key);
            var summary = ledger.Summarize(LastSequenceNr);
            sender.Tell(new ShardSaved { Key = result.Key, NodeId = result.NodeId, Fresh = fresh, Summary = summary });
        }

        var record = ledger!.Record;
        long events = LastSequenceNr - snapshotRevision;
        if (events >= MinEventsBetweenSnapshots && record.Bytes <= Math.Min(events * SnapshotBytesPerEvent, MaxSnapshotBytes))
        {
            snapshotRevision = LastSequenceNr;
            SaveSnapshot(record.ToSnapshot());
        }
    }

    private sealed record Flush;
}
