using Akka.Actor;
using Microsoft.Extensions.Logging;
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

    private readonly SortedDictionary<string, StudySummary> summaries = new(StringComparer.Ordinal);
    private readonly Dictionary<string, IActorRef> managers = [];
    private readonly IActorRef studies;
    private readonly IActorRef directory;
    private readonly Planner planner;
    private readonly Activity activity;
    private Schedule schedule;
    private bool hasDirectory;
    private long ticks;

    public Dispatcher(IActorRef studies, Planner planner, SchedulePolicy policy, ILogger log)
    {
        (this.studies, this.planner) = (studies, planner);
        activity = new Activity(log);
        schedule = new Schedule(policy);
        directory = Context.ActorOf(StudyDirectory.Supervised(Self), "directory");

        Receive<Tick>(_ => OnTick());
        Receive<Heartbeat>(OnHeartbeat);
        Receive<ShardResult>(OnResult);
        Receive<ShardCrash>(crash => Apply(schedule.OnCrash(crash, Now)));
        Receive<NodeLeaving>(leaving => Apply(schedule.OnNodeLeaving(leaving.NodeId, Now)));

        Receive<ShardSaved>(OnSaved);
        Receive<StudySummary>(Follow);
        Receive<Outline>(OnOutline);
        Receive<StudyDirectory.Recovered>(OnDirectory);

        Receive<Announce>(announce => OnceListed(() => OnAnnounce(announce)));
        Receive<ListStudies>(query => OnceListed(() => Sender.Tell(List(query))));
        Receive<GetOverview>(_ => Sender.Tell(activity.Describe(schedule, Now)));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public IStash Stash { get; set; } = null!;

    private static DateTimeOffset Now => Context.System.Scheduler.Now;

    protected override void PreStart() => Timers.StartSingleTimer(nameof(Tick), new Tick(), schedule.Policy.Tick);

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
            Apply(schedule.OnResult(result, Now));
            return;
        }

        Sender.Tell(new ShardSaved { Key = result.Key });
        var crash =
            new ShardCrash { Key = result.Key, NodeId = result.NodeId, Thread = result.Thread, Error = "the result had the wrong shape" };
        Apply(schedule.OnCrash(crash, Now));
    }

    private void OnSaved(ShardSaved saved)
    {
        managers.GetValueOrDefault(saved.NodeId)?.Tell(new ShardSaved { Key = saved.Key });
        activity.Record(saved, Now);
        Apply(schedule.OnSaved(saved, Now));
        if (saved.Summary is not null)
        {
            Learn(saved.Summary);
        }
    }

    private void OnAnnounce(Announce announce)
    {
        Follow(announce.Summary);
        directory.Forward(announce);
    }

    private void OnDirectory(StudyDirectory.Recovered recovered)
    {
        foreach (var summary in recovered.Summaries.Where(summary => summaries.TryAdd(summary.StudyId, summary)))
        {
            Follow(summary);
        }

        hasDirectory = true;
        Stash.UnstashAll();
    }

    // A running study that is not being worked on is new to this dispatcher, or lacks more than its last outline said.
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

        try
        {
            Apply(schedule.Open(new Backlog(id, planner(outline.Spec), outline.Gaps) { PluginHashes = outline.Spec.PluginHashes }, Now));
        }
        catch (InputException error)
        {
            Stop(id, $"The dispatching coordinator cannot read the study: {error.Message}");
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
        if (known?.Phase != summary.Phase)
        {
            string text = $"Study {summary.StudyId} ({summary.Name}) is {summary.Phase.ToString().ToLowerInvariant()}. {summary.Reason}";
            activity.Note(text.TrimEnd(), Now, isWarning: summary.Phase == Phase.Stopped);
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

    private void OnceListed(Action answer)
    {
        if (hasDirectory)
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
        List<StudySummary> chosen = query.HasOnly
            ? summaries.TryGetValue(query.Only, out var only) ? [only] : []
            : [.. summaries.Values.Where(summary => string.CompareOrdinal(summary.StudyId, query.After) > 0).Take(Bounds.StudiesInPage)];
        return new StudyPage { Entries = { chosen.Select(EntryOf) }, More = chosen.Count == Bounds.StudiesInPage };
    }

    private StudyPage.Types.Entry EntryOf(StudySummary summary)
    {
        var (seconds, obstacle) = schedule.ForecastOf(summary.StudyId);
        double speed = activity.SpeedOf(summary.StudyId, Now);
        var entry = new StudyPage.Types.Entry { Summary = summary, ReplicatesPerSecond = speed, Obstacle = obstacle };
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
