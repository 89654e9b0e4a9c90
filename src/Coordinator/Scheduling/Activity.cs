using Microsoft.Extensions.Logging;
using OtGof.Protocol;
using static OtGof.Protocol.Overview.Types;

namespace OtGof.Coordinator.Scheduling;

/// <summary>What has happened lately, for people to watch. It is bounded, and no decision depends on it.</summary>
internal sealed class Activity(ILogger log, Action<Notice> journal)
{
    private static readonly TimeSpan DepartedStay = TimeSpan.FromMinutes(5);

    private readonly Queue<Run> timeline = [];
    private readonly Dictionary<string, RateMeter> nodeRates = [];
    private readonly Dictionary<string, RateMeter> studyRates = [];
    private readonly Dictionary<string, (Overview.Types.Node Node, DateTimeOffset Time)> departed = [];
    private readonly Totals totals = new();
    private Queue<Notice> notices = [];

    public void Note(string text, DateTimeOffset now, bool isWarning = false)
    {
        log.Notice(isWarning ? LogLevel.Warning : LogLevel.Information, text);
        Record(Notice.Of(text, now, isWarning));
    }

    public void Record(Notice notice)
    {
        Keep(notices, notice, Bounds.Notices);
        journal(notice);
    }

    /// <summary>Adds what earlier dispatchers have noted.</summary>
    public void Restore(IEnumerable<Notice> stored) =>
        notices = new(stored.Union(notices).OrderBy(notice => notice.UnixMs).TakeLast(Bounds.Notices));

    public void Record(Effect effect, DateTimeOffset now)
    {
        switch (effect)
        {
            case Effect.Granted granted:
                totals.ShardsIssued++;
                studyRates.TryAdd(granted.Shard.Key.StudyId, RateMeter.From(now));
                break;
            case Effect.Closed { Lease.Started: { } started } closed:
                totals.ShardsDone += closed.Outcome == Outcome.Done ? 1 : 0;
                totals.ShardsLost += closed.Outcome == Outcome.Lost ? 1 : 0;
                totals.ShardsCrashed += closed.Outcome == Outcome.Crashed ? 1 : 0;
                totals.BusySeconds += Math.Max((now - started).TotalSeconds, 0);
                Keep(timeline, RunOf(closed.Address, closed.Lease, closed.Outcome, now), Bounds.Timeline);
                break;
            case Effect.Arrived { Node: var node }:
                departed.Remove(node.Address);
                nodeRates[node.NodeId] = RateMeter.From(now);
                Note($"Node {node.Address} is ready with {node.Threads} thread{(node.Threads == 1 ? "" : "s")}.", now);
                break;
            case Effect.Departed { Node: var node, IsLost: var isLost }:
                nodeRates.Remove(node.NodeId);
                departed[node.Address] =
                    (new() { Address = node.Address, Departure = isLost ? "lost" : "left", Threads = node.Threads }, now);
                departed.Where(entry => now - entry.Value.Time > DepartedStay).ToList().ForEach(entry => departed.Remove(entry.Key));
                Note($"Node {node.Address} {(isLost ? "has fallen silent; its shards go out again" : "has left")}.", now, isLost);
                break;
        }
    }

    public void Record(ShardSaved saved, DateTimeOffset now)
    {
        Advance(studyRates, saved.Key.StudyId, saved.Fresh, now);

        // A copy for a second study comes from no node, and is no further work.
        if (saved.NodeId != "")
        {
            totals.ReplicatesStored += saved.Fresh;
            totals.DuplicateResults += saved.Fresh == 0 ? 1 : 0;
            Advance(nodeRates, saved.NodeId, saved.Fresh, now);
        }
    }

    public void Forget(string studyId) => studyRates.Remove(studyId);

    public double SpeedOf(string studyId, DateTimeOffset now) => studyRates.GetValueOrDefault(studyId).PerSecond(now);

    public Overview Describe(Schedule schedule, DateTimeOffset now)
    {
        var present = schedule.Nodes.Values.Select(node => new Overview.Types.Node
        {
            Address = node.Address,
            Threads = node.Threads,
            BusyThreads = node.Queues.Count(queue => !queue.IsEmpty),
            ReplicatesPerSecond = nodeRates[node.NodeId].PerSecond(now),
            Refusal = schedule.RefusalOf(node),
        });
        var gone = departed.Values.Where(entry => now - entry.Time <= DepartedStay).Select(entry => entry.Node);
        var running = schedule.Nodes.Values
            .SelectMany(node => node.Leases.Where(lease => lease.Started is not null)
                .Select(lease => RunOf(node.Address, lease, Outcome.Running, now)));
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

    private static void Advance(Dictionary<string, RateMeter> rates, string key, int count, DateTimeOffset now)
    {
        if (rates.TryGetValue(key, out var rate))
        {
            rates[key] = rate.Add(count, now);
        }
    }

    private static void Keep<T>(Queue<T> recent, T item, int max)
    {
        recent.Enqueue(item);
        if (recent.Count > max)
        {
            recent.Dequeue();
        }
    }
}
