using OtGof.Coordinator.Scheduling;
using OtGof.Protocol;

namespace OtGof.Engine.Tests;

/// <summary>Plays the nodes and the clock around a schedule, and keeps what the schedule asked for.</summary>
internal sealed class ScheduleBench
{
    private readonly Dictionary<string, Heartbeat> nodes = [];

    public Schedule Schedule { get; private set; } = new(new SchedulePolicy(Toy.Version));

    public DateTimeOffset Now { get; private set; } = DateTimeOffset.UnixEpoch;

    public List<Effect> Effects { get; } = [];

    /// <summary>The shards on the nodes, in the order of their arrival.</summary>
    public List<Effect.Granted> Held { get; } = [];

    public List<ShardKey> Saved { get; } = [];

    public IEnumerable<string> Nodes => nodes.Keys;

    /// <summary>Studies have no condition in common, unless this gives them the same prefix.</summary>
    public Func<string, string> Prefix { get; init; } = study => study == "s" ? "" : study;

    public void Open(string study, int[] replicates, params string[] plugins)
    {
        var conditions = Toy.Plan(Toy.Spec(replicates)).Select(condition => condition with { Id = Prefix(study) + condition.Id }).ToList();
        var gaps = conditions.Select(condition => new Outline.Types.Gap { ConditionId = condition.Id, Count = condition.Replicates });
        Apply(Schedule.Open(new Backlog(study, conditions, gaps) { PluginHashes = plugins }, Now));
    }

    public void Join(string node, int threads = 1, int version = Toy.Version, params string[] plugins)
    {
        nodes[node] =
            new Heartbeat { NodeId = node, Address = node, Threads = threads, NumericsVersion = version, PluginHashes = { plugins } };
        Report(node);
    }

    public void Report(string node) =>
        Apply(Schedule.OnHeartbeat(
            new Heartbeat(nodes[node]) { Held = { Held.Where(held => held.NodeId == node).Select(held => held.Shard.Key) } }, Now));

    public void Kill(string node)
    {
        nodes.Remove(node);
        Held.RemoveAll(held => held.NodeId == node);
    }

    public void Leave(string node)
    {
        Kill(node);
        Apply(Schedule.OnNodeLeaving(node, Now));
    }

    public void Finish(Effect.Granted held, double secondsEach = 0.01, bool journalled = true)
    {
        var key = held.Shard.Key;
        Held.Remove(held);
        Apply(Schedule.OnResult(Toy.Result(key, held.NodeId, held.Shard.Thread, key.Count * secondsEach), Now));
        if (journalled)
        {
            Saved.Add(key);
            Apply(Schedule.OnSaved(new ShardSaved { Key = key, NodeId = held.NodeId }, Now));
        }
    }

    public void Crash(Effect.Granted held)
    {
        Held.Remove(held);
        Apply(Schedule.OnCrash(
            new ShardCrash { Key = held.Shard.Key, NodeId = held.NodeId, Thread = held.Shard.Thread, Error = "boom" }, Now));
    }

    /// <summary>Lets time pass, in which the living nodes report and compute nothing.</summary>
    public void Wait(double seconds)
    {
        for (var end = Now.AddSeconds(seconds); Now < end;)
        {
            Now += Schedule.Policy.Tick;
            Apply(Schedule.OnTick(Now));
            Nodes.ToList().ForEach(Report);
        }
    }

    public void Apply(Schedule next)
    {
        Schedule = next with { Effects = [] };
        Effects.AddRange(next.Effects);
        foreach (var effect in next.Effects)
        {
            if (effect is Effect.Granted granted && nodes.ContainsKey(granted.NodeId))
            {
                Held.Add(granted);
            }
            else if (effect is Effect.Recalled recalled)
            {
                Held.RemoveAll(held => held.NodeId == recalled.NodeId && held.Shard.Key.Equals(recalled.Key));
            }
        }
    }
}
