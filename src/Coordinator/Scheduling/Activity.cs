using Microsoft.Extensions.Logging;
using OtGof.Protocol;
using static OtGof.Protocol.Overview.Types;

namespace OtGof.Coordinator.Scheduling;

/// <summary>What has happened lately, for people to watch. It is bounded, and no decision depends on it.</summary>
internal sealed class Activity(ILogger log)
{
    private static readonly TimeSpan DepartedStay = TimeSpan.FromMinutes(5);

    private readonly Queue<Run> timeline = [];
    private readonly Queue<Notice> notices = [];
    private readonly Dictionary<string, Pace> nodePaces = [];
    private readonly Dictionary<string, Pace> studyPaces = [];
    private readonly Dictionary<string, (Overview.Types.Node Node, DateTimeOffset Time)> departed = [];
    private readonly Totals totals = new();

    public void Note(string text, DateTimeOffset now, bool isWarning = false)
    {
        log.Notice(isWarning ? LogLevel.Warning : LogLevel.Information, text);
        var notice = new Notice { UnixMs = now.ToUnixTimeMilliseconds(), IsWarning = isWarning, Text = Bounds.Clip(text) };
        Keep(notices, notice, Bounds.Notices);
    }

    public void Record(Effect effect, DateTimeOffset now)
    {
        switch (effect)
        {
            case Effect.Granted granted:
                totals.ShardsIssued++;
                studyPaces.TryAdd(granted.Shard.Key.StudyId, Pace.From(now));
                break;
            case Effect.Closed { Lease.Started: { } started } closed:
                totals.ShardsDone += closed.Outcome == Outcome.Done ? 1 : 0;
                totals.ShardsLost += closed.Outcome == Outcome.Lost ? 1 : 0;
                totals.ShardsCrashed += closed.Outcome == Outcome.Crashed ? 1 : 0;
                totals.BusySeconds += Math.Max((now - started).TotalSeconds, 0);
                Keep(timeline, RunOf(closed.Address, closed.Lease, closed.Outcome, now), Bounds.Timeline);
                break;
            case Effect.Arrived { Crew: var crew }:
                departed.Remove(crew.Address);
                nodePaces[crew.NodeId] = Pace.From(now);
                Note($"Node {crew.Address} is ready with {crew.Threads} thread{(crew.Threads == 1 ? "" : "s")}.", now);
                break;
            case Effect.Departed { Crew: var crew, IsLost: var isLost }:
                nodePaces.Remove(crew.NodeId);
                departed[crew.Address] =
                    (new() { Address = crew.Address, Departure = isLost ? "lost" : "left", Threads = crew.Threads }, now);
                departed.Where(entry => now - entry.Value.Time > DepartedStay).ToList().ForEach(entry => departed.Remove(entry.Key));
                Note($"Node {crew.Address} {(isLost ? "has fallen silent; its shards go out again" : "has left")}.", now, isLost);
                break;
        }
    }

    public void Record(ShardSaved saved, DateTimeOffset now)
    {
        totals.ReplicatesStored += saved.Fresh;
        totals.DuplicateResults += saved.Fresh == 0 ? 1 : 0;
        Advance(nodePaces, saved.NodeId, saved.Fresh, now);
        Advance(studyPaces, saved.Key.StudyId, saved.Fresh, now);
    }

    public void Forget(string studyId) => studyPaces.Remove(studyId);

    public double SpeedOf(string studyId, DateTimeOffset now) => studyPaces.GetValueOrDefault(studyId).PerSecond(now);

    public Overview Describe(Schedule schedule, DateTimeOffset now)
    {
        var present = schedule.Crews.Values.Select(crew => new Overview.Types.Node
        {
            Address = crew.Address,
            Threads = crew.Threads,
            BusyThreads = crew.Queues.Count(queue => !queue.IsEmpty),
            ReplicatesPerSecond = nodePaces[crew.NodeId].PerSecond(now),
            Refusal = schedule.RefusalOf(crew),
        });
        var gone = departed.Values.Where(entry => now - entry.Time <= DepartedStay).Select(entry => entry.Node);
        var running = schedule.Crews.Values
            .SelectMany(crew => crew.Leases.Where(lease => lease.Started is not null)
                .Select(lease => RunOf(crew.Address, lease, Outcome.Running, now)));
        return new Overview
        {
            NowUnixMs = now.ToUnixTimeMilliseconds(),
            Nodes = { present.Concat(gone).DistinctBy(node => node.Address).Take(Bounds.NodesInOverview) },
            Timeline = { timeline.Concat(running.Take(Bounds.Timeline / 2)).TakeLast(Bounds.Timeline) },
            Notices = { notices },
            Totals = totals.Clone(),
        };
    }

    private static Run RunOf(string address, Lease lease, Outcome outcome, DateTimeOffset end) => new()
    {
        Address = address,
        Thread = lease.Worker.Thread,
        StudyId = lease.Key.StudyId,
        Replicates = lease.Key.Count,
        StartUnixMs = lease.Started!.Value.ToUnixTimeMilliseconds(),
        EndUnixMs = end.ToUnixTimeMilliseconds(),
        Outcome = outcome,
    };

    private static void Advance(Dictionary<string, Pace> paces, string key, int count, DateTimeOffset now)
    {
        if (paces.TryGetValue(key, out var pace))
        {
            paces[key] = pace.Add(count, now);
        }
    }

    private static void Keep<T>(Queue<T> recent, T item, int most)
    {
        recent.Enqueue(item);
        if (recent.Count > most)
        {
            recent.Dequeue();
        }
    }
}
