using Akka.Actor;
using Microsoft.Extensions.Logging;
using OtGof.Coordinator.Journal;
using OtGof.Coordinator.Reuse;
using OtGof.Coordinator.Studies;
using OtGof.Protocol;

namespace OtGof.Coordinator.Scheduling;

/// <summary>
/// The one actor between nodes and studies. It feeds the <see cref="Schedule"/> and carries out its decisions.
/// A new one starts from nothing: the directory names the running studies, they say what they lack, and the nodes report by themselves.
/// </summary>
internal sealed class Dispatcher : ReceiveActor, IWithTimers, IWithStash
{
    private const int TicksBetweenPolls = 4;
    private const int MaxWaitingQueries = 1000;
    private const int MaxTicksUnconfirmed = 120;

    private readonly SortedDictionary<string, StudySummary> summaries = new(StringComparer.Ordinal);
    private readonly Dictionary<string, IActorRef> managers = [];

    // The directory has only an old count for a running study, so none is listed before the study itself has answered.
    private readonly HashSet<string> unconfirmed = [];
    private readonly IActorRef studies;
    private readonly IActorRef directory;
    private readonly Planner planner;
    private readonly Activity activity;
    private readonly ReplicateReuse? reuse;
    private readonly string? onlyStudy;
    private Schedule schedule;
    private long? directoryTick;
    private long ticks;

    /// <summary>A local run names its <paramref name="onlyStudy"/>, and leaves the rest of the journal alone.</summary>
    public Dispatcher(IActorRef studies, Planner planner, SchedulePolicy policy, ILogger log, string? onlyStudy = null)
    {
        this.studies = studies;
        this.planner = planner;
        this.onlyStudy = onlyStudy;
        schedule = new Schedule(policy);
        var self = Self;
        directory = Context.ActorOf(Restarting.Props(() => new StudyDirectory(self)), "directory");

        IActorRef events = ActorRefs.Nobody;
        if (onlyStudy is null)
        {
            events = Context.ActorOf(Restarting.Props(() => new EventJournal(self)), "events");
            reuse = new ReplicateReuse(studies, Context.ActorOf(Restarting.Props(() => new HoldingsIndex()), "index"));
        }

        activity = new Activity(log, events.Tell);

        Receive<Tick>(_ => OnTick());
        Receive<Heartbeat>(OnHeartbeat);
        Receive<ShardResult>(OnResult);
        Receive<ShardCrash>(crash => Apply(schedule.OnCrash(crash, Now)));
        Receive<NodeLeaving>(leaving => Apply(schedule.OnNodeLeaving(leaving.NodeId, Now)));

        Receive<ShardSaved>(OnSaved);
        Receive<StudySummary>(Follow);
        Receive<Outline>(OnOutline);
        Receive<StudyDirectory.Recovered>(OnDirectory);
        Receive<EventJournal.Recovered>(recovered => activity.Restore(recovered.Notices));
        Receive<Notice>(activity.Record);
        Receive<ReuseOutcome>(OnReused);

        Receive<Announce>(announce => Once(directoryTick is not null, () => OnAnnounce(announce)));
        Receive<ListStudies>(query => Once(CanAnswer(query), () => Sender.Tell(List(query))));
        Receive<GetOverview>(_ => Sender.Tell(activity.Describe(schedule, Now)));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public IStash Stash { get; set; } = null!;

    private static DateTimeOffset Now => Context.System.Scheduler.Now;

    protected override void PreStart() => Timers.StartSingleTimer(nameof(Tick), new Tick(), schedule.Policy.Tick);

    private static string NewsOf(StudySummary study) => study.Deleted
        ? $"Study {study.StudyId} was deleted."
        : $"Study {study.StudyId} ({study.Name}) is {Spelling.Of(study.Phase)}. {study.Reason}".TrimEnd();

    private void OnTick()
    {
        // Not periodic: ticks that had piled up would count as the nodes' silence.
        Timers.StartSingleTimer(nameof(Tick), new Tick(), schedule.Policy.Tick);
        Apply(schedule.OnTick(Now));

        // Asking wakes a study whose coordinator has died, and keeps a running one in memory.
        if (++ticks % TicksBetweenPolls == 0)
        {
            foreach (var summary in summaries.Values.Where(summary => summary.Phase == Phase.Running))
            {
                studies.Tell(new GetSummary { StudyId = summary.StudyId });
            }
        }

        if (ticks - directoryTick == MaxTicksUnconfirmed)
        {
            unconfirmed.Clear();
            Stash.UnstashAll();
        }
    }

    private void OnHeartbeat(Heartbeat heartbeat)
    {
        managers[heartbeat.NodeId] = Sender;
        Apply(schedule.OnHeartbeat(heartbeat, Now));
        Sender.Tell(new HeartbeatAck { Refusal = schedule.RefusalOf(schedule.Nodes[heartbeat.NodeId]) });
    }

    private void OnResult(ShardResult result)
    {
        var condition = schedule.Backlogs.GetValueOrDefault(result.Key.StudyId)?.PendingOf(result.Key)?.Condition;
        if (condition is null || result.Block.Answers(result.Key, condition))
        {
            studies.Tell(result);
            Share(result);
            Apply(schedule.OnResult(result, Now));
            return;
        }

        Sender.Tell(new ShardSaved { Key = result.Key });
        var crash =
            new ShardCrash { Key = result.Key, NodeId = result.NodeId, Thread = result.Thread, Error = "the result had the wrong shape" };
        Apply(schedule.OnCrash(crash, Now));
    }

    private void Share(ShardResult result)
    {
        foreach (var other in schedule.SharersOf(result.Key))
        {
            var condition = other.PendingOf(result.Key)!.Condition;
            if (!result.Block.Fits(condition) || result.Block.First != result.Key.First)
            {
                continue;
            }

            var block = result.Block.Slice(result.Block.First, Math.Min(result.Block.End, condition.Replicates), Origin.Reused);
            var key = new ShardKey(result.Key) { StudyId = other.StudyId, Count = block.Count };
            studies.Tell(new ShardResult { Key = key, NumericsVersion = result.NumericsVersion, Block = block });
        }
    }

    private void OnSaved(ShardSaved saved)
    {
        managers.GetValueOrDefault(saved.NodeId)?.Tell(new ShardSaved { Key = saved.Key });
        activity.Record(saved, Now);
        Apply(schedule.OnSaved(saved, Now));
        if (saved.Summary is not null)
        {
            Follow(saved.Summary);
        }
    }

    private void OnAnnounce(Announce announce)
    {
        Follow(announce.Summary);
        directory.Forward(announce);
    }

    private void OnDirectory(StudyDirectory.Recovered recovered)
    {
        foreach (var summary in recovered.Summaries.Where(summary => onlyStudy is null || summary.StudyId == onlyStudy))
        {
            if (!summaries.TryAdd(summary.StudyId, summary))
            {
                continue;
            }

            Follow(summary);
            if (summary.Phase == Phase.Running)
            {
                unconfirmed.Add(summary.StudyId);
            }
        }

        directoryTick ??= ticks;
        Stash.UnstashAll();
    }

    // A running study that is not being worked on is new to this dispatcher, is in a new round, or lacks more than its outline said.
    private void Follow(StudySummary summary)
    {
        if (Learn(summary) && summary.Phase == Phase.Running && !schedule.IsBusyWith(summary.StudyId))
        {
            studies.Tell(new GetOutline { StudyId = summary.StudyId });
        }
    }

    private void OnOutline(Outline outline)
    {
        string id = outline.Summary.StudyId;
        if (!Learn(outline.Summary) || outline.Summary.Phase != Phase.Running || schedule.IsBusyWith(id))
        {
            return;
        }

        Backlog backlog;
        try
        {
            var conditions = planner(outline.Spec).At(outline.Bookmark).Conditions;
            backlog = new Backlog(id, conditions, outline.Gaps) { PluginHashes = outline.Spec.PluginHashes };
        }
        catch (InputException error)
        {
            Stop(id, $"The dispatching coordinator cannot read the study: {error.Message}");
            return;
        }

        var others = summaries.Values.Where(other => other.StudyId != id && other.Done > 0).ToList();
        var search = others.Count > 0 ? reuse?.FillAsync(outline, others) : null;
        Apply(schedule.Open(backlog with { IsOnHold = search is not null }, Now));
        search?.PipeTo(Self, failure: _ => new ReuseOutcome(id, [], Summary: null, IsComplete: false));
    }

    // A search that was cut short, as by a failover, begins again with the next poll.
    private void OnReused(ReuseOutcome outcome)
    {
        Apply(outcome.IsComplete ? schedule.Release(outcome.StudyId, outcome.Added, Now) : schedule.Withdraw(outcome.StudyId, Now));
        if (outcome.Summary is { } summary)
        {
            long count = outcome.Added.Sum(key => (long)key.Count);
            activity.Note($"Study {summary.StudyId} ({summary.Name}) reuses {count:N0} of other studies' replicates.", Now);
            Follow(summary);
        }
    }

    /// <summary>False if the summary is older than one already seen.</summary>
    private bool Learn(StudySummary summary)
    {
        var known = summaries.GetValueOrDefault(summary.StudyId);
        if (known?.Revision > summary.Revision)
        {
            return false;
        }

        summaries[summary.StudyId] = summary;
        if (unconfirmed.Remove(summary.StudyId))
        {
            Stash.UnstashAll();
        }

        if (known?.Phase != summary.Phase || known.Deleted != summary.Deleted)
        {
            activity.Note(NewsOf(summary), Now, isWarning: summary.Phase == Phase.Stopped);
        }

        if (StudyDirectory.IsNews(summary, known))
        {
            directory.Tell(summary);
        }

        if (summary.Phase != Phase.Running)
        {
            activity.Forget(summary.StudyId);
            Apply(schedule.Withdraw(summary.StudyId, Now));
        }

        return true;
    }

    private bool CanAnswer(ListStudies query) =>
        directoryTick is not null && (query.HasOnly ? !unconfirmed.Contains(query.Only) : unconfirmed.Count == 0);

    private void Once(bool isReady, Action answer)
    {
        if (isReady)
        {
            answer();
        }
        else if (Stash.Count < MaxWaitingQueries)
        {
            Stash.Stash();
        }
    }

    private StudyPage List(ListStudies query)
    {
        var candidates = query.HasOnly
            ? summaries.TryGetValue(query.Only, out var only) ? [only] : []
            : summaries.Values.Where(summary => string.CompareOrdinal(summary.StudyId, query.After) > 0);
        var chosen = candidates.Where(summary => !summary.Deleted).Take(Bounds.StudiesInPage).ToList();
        return new StudyPage { Entries = { chosen.Select(EntryOf) }, More = chosen.Count == Bounds.StudiesInPage };
    }

    private StudyPage.Types.Entry EntryOf(StudySummary summary)
    {
        var (seconds, obstacle) = schedule.ForecastOf(summary.StudyId);
        double speed = activity.SpeedOf(summary.StudyId, Now);
        var entry = new StudyPage.Types.Entry
        {
            Summary = summary,
            ReplicatesPerSecond = speed,
            Obstacle = obstacle,
            IsStarting = summary.Phase == Phase.Running
                && schedule.Backlogs.GetValueOrDefault(summary.StudyId) is null or { IsOnHold: true },
        };
        if (seconds is { } left)
        {
            entry.SecondsLeft = left;
        }

        return entry;
    }

    private void Stop(string studyId, string reason) =>
        studies.Tell(new ChangePhase { StudyId = studyId, Change = new() { Phase = Phase.Stopped, Reason = Bounds.Clip(reason) } });

    private void Apply(Schedule next)
    {
        schedule = next with { Effects = [] };
        foreach (var effect in next.Effects)
        {
            activity.Record(effect, Now);
            switch (effect)
            {
                case Effect.Granted granted:
                    managers[granted.NodeId].Tell(granted.Shard);
                    break;
                case Effect.Recalled recalled:
                    managers[recalled.NodeId].Tell(new Recall { Key = recalled.Key });
                    break;
                case Effect.Departed departed:
                    managers.Remove(departed.Node.NodeId);
                    break;
                case Effect.Poisoned poisoned:
                    Stop(poisoned.StudyId, poisoned.Reason);
                    break;
            }
        }
    }

    private sealed record Tick;
}
