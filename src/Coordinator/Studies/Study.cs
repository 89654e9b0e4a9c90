using Akka.Actor;
using Akka.Persistence;
using OtGof.Coordinator.Reuse;
using OtGof.Protocol;

namespace OtGof.Coordinator.Studies;

/// <summary>The one writer of a study's events. It journals before it answers, and only ever answers: it starts no conversation.</summary>
internal sealed class Study : ReceivePersistentActor, IWithTimers
{
    private const int MinEventsBetweenSnapshots = 500;

    // A snapshot rewrites every stored number, so it pays only while events are small: it spares a row's overhead, not its bytes.
    private const int SnapshotBytesPerEvent = 8 << 10;
    private const int MaxSnapshotBytes = 16 << 20;

    // A node pauses when too many of its results are unsaved, so the results of very short shards do not linger.
    private const int MaxWaitingOfOneWorker = 8;

    // Results that arrive within this time share one write.
    private static readonly TimeSpan Linger = TimeSpan.FromMilliseconds(100);

    private readonly Queue<(ShardResult Result, IActorRef Sender)> waiting = [];
    private readonly Dictionary<(string NodeId, int Thread), int> waitingByWorker = [];
    private readonly HashSet<ShardKey> unsaved = [];
    private readonly List<IActorRef> awaitingPurge = [];
    private readonly string id;
    private readonly Func<StudyRecord, StudyLedger> open;
    private StudyLedger? ledger;
    private long snapshotRevision;
    private long purgedRevision;

    public Study(string id, Planner planner, int numericsVersion)
    {
        this.id = id;
        open = record => new StudyLedger(id, record, planner, numericsVersion);

        var recovered = StudyRecord.Empty;
        bool hasRemains = false;
        Recover<SnapshotOffer>(offer =>
        {
            recovered = StudyRecord.Of((StudySnapshot)offer.Snapshot);
            snapshotRevision = offer.Metadata.SequenceNr;
        });
        Recover<StudyEvent>(happened =>
        {
            hasRemains |= recovered.Spec is not null;
            recovered = recovered.Apply(happened);
        });
        Recover<RecoveryCompleted>(_ =>
        {
            ledger = recovered.Spec is null ? null : open(recovered);
            recovered = StudyRecord.Empty;
            if (ledger is null && hasRemains)
            {
                Purge(ActorRefs.Nobody);
            }
        });

        Command<DefineStudy>(Define);
        Command<ShardResult>(Accept);
        Command<Flush>(_ => Write(), _ => waiting.Count > 0);
        Command<AddBlocks>(command => WhenDefined(study => Add(study, command)));
        Command<ChangePhase>(command => WhenDefined(study => Change(study, command.Change)));
        Command<DeleteStudy>(_ => Delete());

        Command<GetSummary>(_ => Sender.Tell(Tombstone), _ => ledger is null && LastSequenceNr > 0);
        Command<GetSummary>(_ => WhenDefined(study => Sender.Tell(study.Summarize(LastSequenceNr))));
        Command<GetOutline>(_ => WhenDefined(study => Sender.Tell(study.Outline(LastSequenceNr))));
        Command<ReadBlocks>(query => WhenDefined(study => Sender.Tell(study.Record.Page(query.Skip, LastSequenceNr, _ => true))));
        Command<GetHoldings>(_ => WhenDefined(study => Sender.Tell(Sharing.HoldingsOf(id, study.Record, LastSequenceNr))));
        Command<ShareBlocks>(query => WhenDefined(study => Sender.Tell(Sharing.Page(study.Record, query, LastSequenceNr))));

        Command<SaveSnapshotSuccess>(saved => DeleteSnapshots(new SnapshotSelectionCriteria(saved.Metadata.SequenceNr - 1)));
        Command<DeleteSnapshotsSuccess>(_ => DeleteMessages(purgedRevision), done => done.Criteria.MaxSequenceNr == purgedRevision);
        Command<DeleteMessagesSuccess>(_ => ConfirmPurge());
        Command<DeleteSnapshotsFailure>(_ => awaitingPurge.Clear());
        Command<DeleteMessagesFailure>(_ => awaitingPurge.Clear());
    }

    public override string PersistenceId => PersistenceIdOf(id);

    public ITimerScheduler Timers { get; set; } = null!;

    private static long UnixMs => Context.System.Scheduler.Now.ToUnixTimeMilliseconds();

    private StudySummary Tombstone => new() { StudyId = id, Revision = LastSequenceNr, Phase = Phase.Cancelled, Deleted = true };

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
        AddBlocks command => command.StudyId,
        DeleteStudy command => command.StudyId,
        GetHoldings query => query.StudyId,
        ShareBlocks query => query.StudyId,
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

    private void PersistTogether(IReadOnlyList<StudyEvent> events, Action then) => PersistAll(events, happened =>
    {
        if (ReferenceEquals(happened, events[^1]))
        {
            then();
        }
    });

    private void Define(DefineStudy command)
    {
        if (ledger is not null
            && (!command.Replace || (StudySpecs.AreAlike(ledger.Spec, command.Spec) && ledger.Record.Phase.Phase == Phase.Running)))
        {
            Sender.Tell(ledger.Summarize(LastSequenceNr));
            return;
        }

        List<StudyEvent> events = [new() { Defined = command.Spec, UnixMs = UnixMs }];
        if (command.Paused)
        {
            events.Add(new() { PhaseChanged = new() { Phase = Phase.Paused }, UnixMs = UnixMs });
        }

        PersistTogether(events, () =>
        {
            ledger = open(events.Aggregate(ledger?.Record ?? StudyRecord.Empty, (record, happened) => record.Apply(happened)));
            Sender.Tell(ledger.Summarize(LastSequenceNr));
        });
    }

    // Storing some blocks may open a further round that needs others of them, so this goes on until none is new.
    private void Add(StudyLedger study, AddBlocks command)
    {
        var missing = new Batch { Blocks = { study.Missing(command.Blocks) } };
        if (missing.Blocks.Count == 0)
        {
            Sender.Tell(study.Summarize(LastSequenceNr));
            return;
        }

        Persist(new StudyEvent { Stored = missing, UnixMs = UnixMs }, stored =>
        {
            foreach (var block in missing.Blocks)
            {
                Store(block, stored.UnixMs);
            }

            Add(ledger!, command);
        });
    }

    // The journal keeps the row of the last event that it deletes, so a small one goes before the tombstone.
    private void Delete()
    {
        if (ledger is null)
        {
            Purge(Sender);
            return;
        }

        StudyEvent[] events =
        [
            new() { PhaseChanged = new() { Phase = Phase.Cancelled }, UnixMs = UnixMs },
            new() { PhaseChanged = new() { Phase = Phase.Cancelled, Deleted = true }, UnixMs = UnixMs },
        ];
        PersistTogether(events, () =>
        {
            ledger = null;
            waiting.Clear();
            unsaved.Clear();
            Purge(Sender);
        });
    }

    // The tombstone stays, and voids whatever a crash leaves of the events and snapshots before it.
    private void Purge(IActorRef asker)
    {
        awaitingPurge.Add(asker);
        if (awaitingPurge.Count == 1)
        {
            purgedRevision = Math.Max(LastSequenceNr - 1, 0);
            DeleteSnapshots(new SnapshotSelectionCriteria(purgedRevision));
        }
    }

    private void ConfirmPurge()
    {
        var summary = ledger?.Summarize(LastSequenceNr) ?? Tombstone;
        awaitingPurge.ForEach(asker => asker.Tell(summary));
        awaitingPurge.Clear();
    }

    private void Change(StudyLedger study, PhaseChange change)
    {
        if (!study.Allows(change.Phase))
        {
            Sender.Tell(study.Summarize(LastSequenceNr));
            return;
        }

        Persist(new StudyEvent { PhaseChanged = change, UnixMs = UnixMs }, changed =>
        {
            ledger = ledger!.With(change).At(changed.UnixMs);
            Sender.Tell(ledger.Summarize(LastSequenceNr));
        });
    }

    private void Accept(ShardResult result)
    {
        if (ledger is null || !ledger.Wants(result))
        {
            Sender.Tell(new ShardSaved { Key = result.Key, NodeId = result.NodeId, Summary = ledger?.Summarize(LastSequenceNr) });
            return;
        }

        // A repeat of a result that is being written is dropped. Its node sends it once more, and is acknowledged then.
        if (!unsaved.Add(result.Key))
        {
            return;
        }

        waiting.Enqueue((result, Sender));
        var worker = (result.NodeId, result.Thread);
        waitingByWorker[worker] = waitingByWorker.GetValueOrDefault(worker) + 1;
        if (result.Block.Origin == Origin.Computed && waitingByWorker[worker] >= MaxWaitingOfOneWorker)
        {
            Write();
        }
        else if (waiting.Count == 1)
        {
            Timers.StartSingleTimer(nameof(Flush), new Flush(), Linger);
        }
    }

    private void Write()
    {
        // An event holds one page at most.
        Queue<List<(ShardResult Result, IActorRef Sender)>> batches = [];
        List<StudyEvent> events = [];
        while (waiting.Count > 0)
        {
            var batch = Block.FirstPage(waiting, entry => entry.Result.Block).ToList();
            batch.ForEach(_ => waiting.Dequeue());
            batches.Enqueue(batch);
            var blocks = batch.Select(entry => new Block(entry.Result.Block) { Seconds = entry.Result.Seconds });
            events.Add(new StudyEvent { Stored = new Batch { Blocks = { blocks } }, UnixMs = UnixMs });
        }

        waitingByWorker.Clear();
        PersistAllAsync(events, stored => Acknowledge(batches.Dequeue(), stored));
    }

    /// <summary>Returns how many of the replicates were new.</summary>
    private int Store(Block block, long unixMs)
    {
        (ledger, int fresh) = ledger!.At(unixMs).With(block);
        return fresh;
    }

    private void Acknowledge(List<(ShardResult Result, IActorRef Sender)> batch, StudyEvent stored)
    {
        foreach (var ((result, sender), block) in batch.Zip(stored.Stored.Blocks))
        {
            int fresh = Store(block, stored.UnixMs);
            unsaved.Remove(result.Key);
            var summary = ledger!.Summarize(LastSequenceNr);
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
