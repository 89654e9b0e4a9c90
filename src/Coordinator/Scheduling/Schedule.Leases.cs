using OtGof.Protocol;

namespace OtGof.Coordinator.Scheduling;

// Granting and ending leases.
internal sealed partial record Schedule
{
    // The shard being computed, and the next one ready.
    private const int QueueDepth = 2;

    // A node that dies takes innocent shards with it. Those with this many strikes are kept apart, so that only the guilty one gets more.
    private const int SuspectStrikes = 2;

    private Schedule FillAll(DateTimeOffset now) =>
        Enumerable.Range(1, QueueDepth)
            .Aggregate(this, (next, depth) => Crews.Keys.Aggregate(next, (next, node) => next.Fill(node, depth, now)));

    private Schedule Fill(string nodeId, DateTimeOffset now) =>
        Enumerable.Range(1, QueueDepth).Aggregate(this, (next, depth) => next.Fill(nodeId, depth, now));

    private Schedule Fill(string nodeId, int depth, DateTimeOffset now)
    {
        var crew = Crews[nodeId];
        var next = this;
        for (int thread = 0; thread < crew.Threads && IsTakingWork(crew); thread++)
        {
            if (crew.Queues[thread].Length < depth)
            {
                next = next.Serve(new WorkerId(nodeId, thread), now);
            }
        }

        return next;
    }

    private bool IsTakingWork(Crew crew) => !crew.IsBackedUp && crew.SilentTicks <= Policy.SilentTicks / 2;

    // The study with the fewest shards out comes first, so that all get an equal share of the threads whatever their size.
    private Schedule Serve(WorkerId worker, DateTimeOffset now)
    {
        var crew = Crews[worker.NodeId];
        Attempt? RetryOf(Backlog backlog) => backlog.Retries.Find(retry =>
            retry.Strikes < SuspectStrikes || !crew.Leases.Any(lease => lease.Attempt.Strikes >= SuspectStrikes));
        var backlog = Backlogs.Values
            .Where(backlog => CanCompute(crew, backlog) && (backlog.HasFresh || RetryOf(backlog) is not null))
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
        return With(rest).Grant(worker, new Attempt(key), now);
    }

    // When nothing is left to issue, an idle thread takes over a shard that waits elsewhere, or a second copy of an overdue one.
    private Schedule HelpStragglers(DateTimeOffset now)
    {
        var idle = Crews.Values.Where(IsTakingWork)
            .SelectMany(crew => Enumerable.Range(0, crew.Threads)
                .Where(thread => crew.Queues[thread].IsEmpty).Select(thread => (crew, thread)))
            .ToList();
        if (idle.Count == 0)
        {
            return this;
        }

        var next = this;
        var stragglers = Crews.Values.SelectMany(crew => crew.Leases).Where(lease => IsStraggling(lease, now));
        foreach (var lease in stragglers.OrderBy(lease => lease.Granted))
        {
            int index = idle.FindLastIndex(helper => CanCompute(helper.crew, Backlogs[lease.Key.StudyId]));
            if (index >= 0)
            {
                next = (lease.Started is null ? next.Recall(lease.Key, now) : next)
                    .Grant(new WorkerId(idle[index].crew.NodeId, idle[index].thread), lease.Attempt, now);
                idle.RemoveAt(index);
            }
        }

        return next;
    }

    private bool IsStraggling(Lease lease, DateTimeOffset now)
    {
        double expected = lease.Key.Count * Backlogs[lease.Key.StudyId].LotOf(lease.Key)!.Cost;
        return Holders[lease.Key].Length == 1 && lease.Attempt.Strikes < SuspectStrikes
            && (lease.Started is not { } started || (now - started).TotalSeconds > (2 * expected) + Policy.ShardSeconds);
    }

    private Lease? LeaseOf(WorkerId worker, ShardKey key) => Holders.TryGetValue(key, out var holders) && holders.Contains(worker)
        ? Crews[worker.NodeId].Queues[worker.Thread].First(lease => lease.Key.Equals(key))
        : null;

    private Schedule Grant(WorkerId worker, Attempt attempt, DateTimeOffset now)
    {
        var (key, crew, backlog) = (attempt.Key, Crews[worker.NodeId], Backlogs[attempt.Key.StudyId]);
        if (LeaseOf(worker, key) is not null)
        {
            return this;
        }

        var queue = crew.Queues[worker.Thread];
        var shard = new Shard { Key = key, Thread = worker.Thread, Definition = backlog.LotOf(key)!.Condition.Definition };
        return With(crew.With(worker.Thread, queue.Add(new Lease(attempt, worker, now, queue.IsEmpty ? now : null))))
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

        var crew = Crews[worker.NodeId];
        var queue = crew.Queues[worker.Thread].Remove(lease);
        queue = queue is [{ Started: null } waiting, ..] ? queue.SetItem(0, waiting with { Started = now }) : queue;
        var others = Holders[key].Remove(worker);
        var next = this with { Holders = others.IsEmpty ? Holders.Remove(key) : Holders.SetItem(key, others) };
        next = next.With(crew.With(worker.Thread, queue)).Then(new Effect.Closed(crew.Address, lease, outcome));
        return Backlogs.TryGetValue(key.StudyId, out var backlog) ? next.With(backlog with { Leased = backlog.Leased - 1 }) : next;
    }

    private Schedule Recall(ShardKey key, DateTimeOffset now) => Holders.GetValueOrDefault(key, [])
        .Aggregate(this, (next, worker) => next.Close(worker, key, Outcome.Returned, now).Then(new Effect.Recalled(worker.NodeId, key)));

    // A cause makes it a strike against the shard.
    private Schedule Retry(Attempt attempt, DateTimeOffset now, string? cause = null)
    {
        var key = attempt.Key;
        if (Holders.ContainsKey(key) || !Backlogs.TryGetValue(key.StudyId, out var backlog) || backlog.LotOf(key) is not { } lot)
        {
            return this;
        }

        attempt = cause is null ? attempt : attempt with { Strikes = attempt.Strikes + 1 };
        if (attempt.Strikes < Policy.Strikes)
        {
            return With(backlog with { Retries = backlog.Retries.Add(attempt) });
        }

        string replicates = key.Count == 1 ? $"Replicate {key.First + 1}" : $"Replicates {key.First + 1} to {key.First + key.Count}";
        return Withdraw(key.StudyId, now).Then(new Effect.Poisoned(
            key.StudyId, $"{replicates} of \"{lot.Condition.Label}\" brought down {attempt.Strikes} workers. The last time, {cause}"));
    }
}
