using OtGof.Protocol;

namespace OtGof.Coordinator.Scheduling;

// Granting and ending leases.
internal sealed partial record Schedule
{
    // The shard being computed, and the next one ready.
    private const int QueueDepth = 2;

    // A node that dies takes innocent shards with it. Those with this many crashes are kept apart, so that only the guilty one gets more.
    private const int SuspectCrashes = 2;

    private Schedule FillAll(DateTimeOffset now) =>
        Enumerable.Range(1, QueueDepth)
            .Aggregate(this, (next, depth) => Nodes.Keys.Aggregate(next, (next, id) => next.Fill(id, depth, now)));

    private Schedule Fill(string nodeId, DateTimeOffset now) =>
        Enumerable.Range(1, QueueDepth).Aggregate(this, (next, depth) => next.Fill(nodeId, depth, now));

    private Schedule Fill(string nodeId, int depth, DateTimeOffset now)
    {
        var node = Nodes[nodeId];
        var next = this;
        for (int thread = 0; thread < node.Threads && IsTakingWork(node); thread++)
        {
            if (node.Queues[thread].Length < depth)
            {
                next = next.Serve(new WorkerId(nodeId, thread), now);
            }
        }

        return next;
    }

    private bool IsTakingWork(NodeState node) => !node.IsBackedUp && node.SilentTicks <= Policy.SilentTicks / 2;

    // The study with the fewest shards out comes first, so that all get an equal share of the threads whatever their size.
    private Schedule Serve(WorkerId worker, DateTimeOffset now)
    {
        var node = Nodes[worker.NodeId];
        Attempt? RetryOf(Backlog backlog) => backlog.Retries.Find(retry =>
            retry.Crashes < SuspectCrashes || !node.Leases.Any(lease => lease.Attempt.Crashes >= SuspectCrashes));
        var backlog = Backlogs.Values
            .Where(backlog => CanCompute(node, backlog) && (backlog.HasFresh || RetryOf(backlog) is not null))
            .MinBy(backlog => (backlog.Leased, backlog.LastServed));
        if (backlog is null)
        {
            return this;
        }

        if (RetryOf(backlog) is { } retry)
        {
            return With(backlog with { Retries = backlog.Retries.Remove(retry) }).Grant(worker, retry, now);
        }

        var (rest, key) = backlog.Cut(worker, Math.Max(Policy.ShardSeconds, Threads / Policy.ShardsPerSecond), Threads);

        // Should the result never come, the others find the gap in their next outline.
        var next = SharersOf(key).Aggregate(With(rest), (next, other) => next.With(other.Without(key)));
        return next.Grant(worker, new Attempt(key), now);
    }

    // When nothing is left to issue, an idle thread takes over a shard that waits elsewhere, or a second copy of an overdue one.
    private Schedule HelpStragglers(DateTimeOffset now)
    {
        var idle = Nodes.Values.Where(IsTakingWork)
            .SelectMany(node => Enumerable.Range(0, node.Threads)
                .Where(thread => node.Queues[thread].IsEmpty).Select(thread => (node, thread)))
            .ToList();
        if (idle.Count == 0)
        {
            return this;
        }

        var next = this;
        var stragglers = Nodes.Values.SelectMany(node => node.Leases).Where(lease => IsStraggling(lease, now));
        foreach (var lease in stragglers.OrderBy(lease => lease.Granted))
        {
            int index = idle.FindLastIndex(helper => CanCompute(helper.node, Backlogs[lease.Key.StudyId]));
            if (index >= 0)
            {
                next = (lease.Started is null ? next.Recall(lease.Key, now) : next)
                    .Grant(new WorkerId(idle[index].node.NodeId, idle[index].thread), lease.Attempt, now);
                idle.RemoveAt(index);
            }
        }

        return next;
    }

    private bool IsStraggling(Lease lease, DateTimeOffset now)
    {
        double expected = lease.Key.Count * Backlogs[lease.Key.StudyId].PendingOf(lease.Key)!.Cost;
        return Holders[lease.Key].Length == 1 && lease.Attempt.Crashes < SuspectCrashes
            && (lease.Started is not { } started || (now - started).TotalSeconds > (2 * expected) + Policy.ShardSeconds);
    }

    private Lease? LeaseOf(WorkerId worker, ShardKey key) => Holders.TryGetValue(key, out var holders) && holders.Contains(worker)
        ? Nodes[worker.NodeId].Queues[worker.Thread].First(lease => lease.Key.Equals(key))
        : null;

    private Schedule Grant(WorkerId worker, Attempt attempt, DateTimeOffset now)
    {
        var key = attempt.Key;
        if (LeaseOf(worker, key) is not null)
        {
            return this;
        }

        var node = Nodes[worker.NodeId];
        var backlog = Backlogs[key.StudyId];
        var queue = node.Queues[worker.Thread];
        var shard = new Shard { Key = key, Thread = worker.Thread, Definition = backlog.PendingOf(key)!.Condition.Definition };
        return With(node.With(worker.Thread, queue.Add(new Lease(attempt, worker, now, queue.IsEmpty ? now : null))))
            .With(backlog with { Leased = backlog.Leased + 1, LastServed = Issued + 1 })
            .Then(new Effect.Granted(worker.NodeId, shard))
            with
        {
            Holders = Holders.SetItem(key, Holders.GetValueOrDefault(key, []).Add(worker)),
            Issued = Issued + 1,
        };
    }

    private Schedule Close(WorkerId worker, ShardKey key, Outcome outcome, DateTimeOffset now)
    {
        if (LeaseOf(worker, key) is not { } lease)
        {
            return this;
        }

        var node = Nodes[worker.NodeId];
        var queue = node.Queues[worker.Thread].Remove(lease);
        queue = queue is [{ Started: null } waiting, ..] ? queue.SetItem(0, waiting with { Started = now }) : queue;
        var others = Holders[key].Remove(worker);
        var next = this with { Holders = others.IsEmpty ? Holders.Remove(key) : Holders.SetItem(key, others) };
        next = next.With(node.With(worker.Thread, queue)).Then(new Effect.Closed(node.Address, lease, outcome));
        return Backlogs.TryGetValue(key.StudyId, out var backlog) ? next.With(backlog with { Leased = backlog.Leased - 1 }) : next;
    }

    private Schedule Recall(ShardKey key, DateTimeOffset now) => Holders.GetValueOrDefault(key, [])
        .Aggregate(this, (next, worker) => next.Close(worker, key, Outcome.Returned, now).Then(new Effect.Recalled(worker.NodeId, key)));

    // A cause makes it count as a crash of the shard.
    private Schedule Retry(Attempt attempt, DateTimeOffset now, string? cause = null)
    {
        var key = attempt.Key;
        if (Holders.ContainsKey(key) || !Backlogs.TryGetValue(key.StudyId, out var backlog) || backlog.PendingOf(key) is not { } pending)
        {
            return this;
        }

        attempt = cause is null ? attempt : attempt with { Crashes = attempt.Crashes + 1 };
        if (attempt.Crashes < Policy.MaxCrashes)
        {
            return With(backlog with { Retries = backlog.Retries.Add(attempt) });
        }

        string replicates = key.Count == 1 ? $"Replicate {key.First + 1}" : $"Replicates {key.First + 1} to {key.First + key.Count}";
        return Withdraw(key.StudyId, now).Then(new Effect.Poisoned(
            key.StudyId, $"{replicates} of \"{pending.Condition.Label}\" brought down {attempt.Crashes} workers. The last time, {cause}"));
    }

    private Schedule GiveUp(ShardKey key, DateTimeOffset now, string cause) =>
        Backlogs.GetValueOrDefault(key.StudyId)?.PendingOf(key) is { } pending
            ? Withdraw(key.StudyId, now).Then(new Effect.Poisoned(key.StudyId, $"In \"{pending.Condition.Label}\": {cause}"))
            : this;
}
