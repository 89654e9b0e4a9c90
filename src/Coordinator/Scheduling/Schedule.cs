using System.Collections.Immutable;
using OtGof.Protocol;

namespace OtGof.Coordinator.Scheduling;

/// <summary>
/// Who computes what. Each method is a pure decision: it returns the next schedule, with what must be done in <see cref="Effects"/>.
/// None of this is stored, because the journal says what is done and anything else may be computed again.
/// </summary>
internal sealed partial record Schedule(SchedulePolicy Policy)
{
    public ImmutableDictionary<string, NodeState> Nodes { get; private init; } = ImmutableDictionary<string, NodeState>.Empty;

    public ImmutableDictionary<string, Backlog> Backlogs { get; private init; } = ImmutableDictionary<string, Backlog>.Empty;

    public ImmutableList<Effect> Effects { get; init; } = [];

    /// <summary>The workers that hold each leased shard: one, or two if it was slow.</summary>
    private ImmutableDictionary<ShardKey, ImmutableArray<WorkerId>> Holders { get; init; } =
        ImmutableDictionary<ShardKey, ImmutableArray<WorkerId>>.Empty;

    private int Threads { get; init; }

    private long Issued { get; init; }

    /// <summary>Starts on a study, but for the replicates that are under way for another.</summary>
    public Schedule Open(Backlog backlog, DateTimeOffset now)
    {
        var underWay = Holders.Keys.Concat(Nodes.Values.SelectMany(node => node.Saving));
        backlog = underWay.Where(key => key.StudyId != backlog.StudyId).Aggregate(backlog, (left, key) => left.Without(key));
        return Withdraw(backlog.StudyId, now).With(backlog).FillAll(now);
    }

    /// <summary>Ends the hold on a study, which has been given the <paramref name="reused"/> replicates.</summary>
    public Schedule Release(string studyId, IEnumerable<ShardKey> reused, DateTimeOffset now) =>
        Backlogs.TryGetValue(studyId, out var backlog)
            ? With(reused.Aggregate(backlog with { IsOnHold = false }, (left, key) => left.Without(key))).FillAll(now)
            : this;

    /// <summary>The other running studies that need some of a shard's replicates.</summary>
    public IEnumerable<Backlog> SharersOf(ShardKey key) => Backlogs.Values
        .Where(other => other.StudyId != key.StudyId && other.PendingOf(key)?.Condition.Replicates > key.First);

    /// <summary>Takes a study that is no longer running off all workers.</summary>
    public Schedule Withdraw(string studyId, DateTimeOffset now) => Backlogs.ContainsKey(studyId)
        ? Holders.Keys.Where(key => key.StudyId == studyId)
            .Aggregate(this with { Backlogs = Backlogs.Remove(studyId) }, (next, key) => next.Recall(key, now))
        : this;

    /// <summary>Admits a node, or compares what it holds with what it was given. Then fills its queues.</summary>
    public Schedule OnHeartbeat(Heartbeat heartbeat, DateTimeOffset now)
    {
        var node = Nodes.GetValueOrDefault(heartbeat.NodeId) ?? NodeState.Of(heartbeat);
        var next = Nodes.ContainsKey(node.NodeId) ? With(node with { SilentTicks = 0 }) : AddNode(node);
        var held = heartbeat.Held.ToHashSet();
        foreach (var lease in node.Leases.Where(lease => !held.Contains(lease.Key) && now - lease.Granted > Policy.Transit))
        {
            next = next.Close(lease.Worker, lease.Key, Outcome.Lost, now).Retry(lease.Attempt, now);
        }

        held.ExceptWith(node.Leases.Select(lease => lease.Key).Concat(node.Saving));
        return held.Aggregate(next, (next, key) => next.Then(new Effect.Recalled(node.NodeId, key))).Fill(node.NodeId, now);
    }

    /// <summary>Frees the worker for its next shard at once. The shard itself stays open until the journal has it.</summary>
    public Schedule OnResult(ShardResult result, DateTimeOffset now)
    {
        var worker = new WorkerId(result.NodeId, result.Thread);
        if (LeaseOf(worker, result.Key) is null)
        {
            return this;
        }

        var next = Close(worker, result.Key, Outcome.Done, now).Recall(result.Key, now);
        var node = next.Nodes[result.NodeId];
        return next.With(node with { Saving = node.Saving.Add(result.Key) })
            .With(next.Backlogs[result.Key.StudyId].Measure(result.Key, result.Seconds))
            .Fill(result.NodeId, now);
    }

    public Schedule OnSaved(ShardSaved saved, DateTimeOffset now)
    {
        var next = Recall(saved.Key, now);
        next = next.Backlogs.TryGetValue(saved.Key.StudyId, out var backlog) ? next.With(backlog.Without(saved.Key)) : next;
        return next.Nodes.TryGetValue(saved.NodeId, out var node)
            ? next.With(node with { Saving = node.Saving.Remove(saved.Key) }).Fill(saved.NodeId, now)
            : next;
    }

    public Schedule OnCrash(ShardCrash crash, DateTimeOffset now)
    {
        if (LeaseOf(new(crash.NodeId, crash.Thread), crash.Key) is not { } lease)
        {
            return this;
        }

        var closed = Close(lease.Worker, lease.Key, Outcome.Crashed, now);
        var next = crash.StopsStudy ? closed.GiveUp(lease.Key, now, crash.Error) : closed.Retry(lease.Attempt, now, crash.Error);
        return next.Fill(crash.NodeId, now);
    }

    public Schedule OnNodeLeaving(string nodeId, DateTimeOffset now) =>
        Nodes.ContainsKey(nodeId) ? RemoveNode(nodeId, isLost: false, now).FillAll(now) : this;

    /// <summary>Gives up silent nodes, and finds work for idle threads.</summary>
    public Schedule OnTick(DateTimeOffset now)
    {
        var next = Nodes.Values.Aggregate(this, (next, node) => next.With(node with { SilentTicks = node.SilentTicks + 1 }));
        next = Nodes.Values.Where(node => node.SilentTicks >= Policy.SilentTicks)
            .Aggregate(next, (next, node) => next.RemoveNode(node.NodeId, isLost: true, now));
        return next.Backlogs.IsEmpty ? next : next.FillAll(now).HelpStragglers(now);
    }

    /// <summary>Whether anything of the study is still to issue, on a worker or on its way to the journal.</summary>
    public bool IsBusyWith(string studyId) => Backlogs.TryGetValue(studyId, out var backlog)
        && (backlog.IsOnHold || backlog.HasFresh || backlog.Leased > 0 || !backlog.Retries.IsEmpty
            || Nodes.Values.Any(node => node.Saving.Any(key => key.StudyId == studyId)));

    /// <summary>Why the node gets no work, or none of some study. Empty if nothing is amiss.</summary>
    public string RefusalOf(NodeState node)
    {
        if (node.NumericsVersion != Policy.NumericsVersion)
        {
            return $"It has numerics version {node.NumericsVersion} and the coordinator has {Policy.NumericsVersion}, "
                + "so their results would differ. Install the same release on both.";
        }

        return Backlogs.Values.FirstOrDefault(backlog => !node.HasPluginsOf(backlog)) is { } backlog
            ? $"It lacks a plug-in that study {backlog.StudyId} needs, or has another build of it. Give it the same file with --plugin."
            : "";
    }

    /// <summary>The study's time left on its share of the workers, or else what keeps it from advancing.</summary>
    public (double? Seconds, string Obstacle) ForecastOf(string studyId)
    {
        if (!Backlogs.TryGetValue(studyId, out var backlog))
        {
            return (null, "");
        }

        int threads = Nodes.Values.Where(node => CanCompute(node, backlog)).Sum(node => node.Threads);
        return threads > 0 ? (backlog.SecondsLeft(Holders.Keys.Where(key => key.StudyId == studyId)) * Backlogs.Count / threads, "")
            : (null, Nodes.IsEmpty ? "Waiting for a node." : "No node has the study's plug-ins and numerics version.");
    }

    private bool CanCompute(NodeState node, Backlog backlog) =>
        node.NumericsVersion == Policy.NumericsVersion && node.HasPluginsOf(backlog);

    private Schedule AddNode(NodeState node) => With(node).Then(new Effect.Arrived(node)) with { Threads = Threads + node.Threads };

    private Schedule RemoveNode(string nodeId, bool isLost, DateTimeOffset now)
    {
        var node = Nodes[nodeId];
        var next = node.Saving.Aggregate(this, (next, key) => next.Retry(new Attempt(key), now));

        // Waiting shards go first, or closing the one ahead would mark them as started.
        foreach (var lease in node.Leases.OrderBy(lease => lease.Started is not null))
        {
            string? cause = isLost && lease.Started is not null ? $"the node {node.Address} died or froze" : null;
            next = next.Close(lease.Worker, lease.Key, isLost ? Outcome.Lost : Outcome.Returned, now).Retry(lease.Attempt, now, cause);
        }

        return next.Then(new Effect.Departed(node, isLost)) with { Nodes = next.Nodes.Remove(nodeId), Threads = Threads - node.Threads };
    }

    private Schedule With(NodeState node) => this with { Nodes = Nodes.SetItem(node.NodeId, node) };

    private Schedule With(Backlog backlog) => this with { Backlogs = Backlogs.SetItem(backlog.StudyId, backlog) };

    private Schedule Then(Effect effect) => this with { Effects = Effects.Add(effect) };
}
