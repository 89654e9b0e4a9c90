using CsCheck;
using OtGof.Coordinator.Scheduling;
using OtGof.Protocol;
using OtGof.Tests;

namespace OtGof.Engine.Tests;

public sealed class ScheduleTests
{
    private readonly ScheduleBench bench = new();

    [Theory]
    [InlineData(60.0, 1)]
    [InlineData(0.02, 50)]
    [InlineData(5e-6, Bounds.ShardReplicates)]
    public void Shards_grow_to_a_second_of_measured_work_and_no_further_than_a_message(double secondsEach, int expected)
    {
        bench.Open("s", [10_000_000]);
        bench.Join("a");
        Assert.Equal([1, 1], bench.Held.Select(held => held.Shard.Key.Count));

        Repeat(20, () => bench.Finish(bench.Held[0], secondsEach));

        Assert.Equal(2, bench.Held.Count);
        Assert.All(bench.Held, held => Assert.InRange(held.Shard.Key.Count, Math.Max(expected - 1, 1), expected));
    }

    [Fact]
    public void Each_worker_stays_on_a_condition_of_its_own()
    {
        bench.Open("s", [100_000, 100_000, 100_000]);
        bench.Join("a", threads: 2);

        Repeat(40, () => bench.Finish(bench.Held[0]));

        var pairs = bench.Effects.OfType<Effect.Granted>().Select(granted => (granted.Shard.Thread, granted.Shard.Key.ConditionId));
        Assert.Equal([(0, "c0"), (1, "c1")], pairs.Distinct());
    }

    [Fact]
    public void Every_condition_has_a_tenth_of_its_replicates_before_any_has_half()
    {
        bench.Open("s", [10_000, 10_000, 20_000]);
        bench.Join("a");

        while (bench.Saved.Sum(key => key.Count) < 5000)
        {
            bench.Finish(bench.Held[0]);
        }

        var done = bench.Saved.GroupBy(key => key.ConditionId).Select(keys => keys.Sum(key => key.Count)).ToList();
        Assert.All(done.Zip([10_000, 10_000, 20_000]), pair => Assert.InRange(pair.Item1, pair.Item2 / 10, pair.Item2 / 2));
        Assert.Equal(3, done.Count);
    }

    [Fact]
    public void A_small_study_gets_half_of_the_workers_beside_a_large_one()
    {
        bench.Open("large", [10_000_000]);
        bench.Join("a", threads: 4);
        bench.Open("small", [10_000]);

        Repeat(12, () => bench.Finish(bench.Held[0]));

        Assert.Equal(4, bench.Held.Count(held => held.Shard.Key.StudyId == "small"));
        Assert.Equal(4, bench.Held.Count(held => held.Shard.Key.StudyId == "large"));
    }

    [Fact]
    public void A_silent_nodes_shards_go_out_again()
    {
        bench.Open("s", [2]);
        bench.Join("a");
        bench.Kill("a");

        bench.Wait(5);
        bench.Join("b");

        Assert.Equal([0, 1], bench.Held.Select(held => held.Shard.Key.First).Order());
        Assert.True(bench.Effects.OfType<Effect.Departed>().Single().IsLost);
    }

    [Fact]
    public void A_leaving_nodes_shards_go_out_again_at_once()
    {
        bench.Open("s", [2]);
        bench.Join("a");
        bench.Join("b");

        bench.Leave("a");

        Assert.Equal([("b", 0), ("b", 1)], bench.Held.Select(held => (held.NodeId, held.Shard.Key.First)).Order());
    }

    [Fact]
    public void An_idle_worker_takes_over_a_waiting_shard_and_copies_a_slow_one()
    {
        bench.Open("s", [2]);
        bench.Join("slow");
        bench.Join("idle");

        bench.Wait(0.25);
        Assert.Equal([("slow", 0), ("idle", 1)], bench.Held.Select(held => (held.NodeId, held.Shard.Key.First)));

        bench.Finish(bench.Held[1]);
        bench.Wait(2);
        Assert.Equal([("slow", 0), ("idle", 0)], bench.Held.Select(held => (held.NodeId, held.Shard.Key.First)));

        bench.Finish(bench.Held[1]);
        Assert.Empty(bench.Held);
        Assert.False(bench.Schedule.IsBusyWith("s"));
    }

    [Fact]
    public void A_shard_that_kills_its_nodes_stops_its_own_study_and_no_other()
    {
        bench.Open("poison", [1]);
        bench.Open("innocent", [1]);
        for (int life = 0; life < 5; life++)
        {
            bench.Join($"node{life}", threads: 2);
            if (bench.Held is [{ Shard.Key.StudyId: "innocent" } alone])
            {
                bench.Finish(alone);
            }

            bench.Kill($"node{life}");
            bench.Wait(5);
        }

        var poisoned = Assert.Single(bench.Effects.OfType<Effect.Poisoned>());
        Assert.Equal("poison", poisoned.StudyId);
        Assert.Equal("Replicate 1 of \"condition 0\" brought down 5 workers. The last time, the node node4 died or froze", poisoned.Reason);
    }

    [Fact]
    public void A_node_stops_getting_work_while_its_results_do_not_reach_the_journal()
    {
        bench.Open("s", [10_000_000]);
        bench.Join("a");

        int finished = 0;
        for (; bench.Held.Count > 0 && finished < 1000; finished++)
        {
            bench.Finish(bench.Held[0], journalled: false);
        }

        Assert.InRange(finished, 2, 30);
    }

    [Fact]
    public void Only_nodes_with_the_same_numerics_and_the_plugin_get_work_and_the_others_hear_why()
    {
        bench.Open("s", [100], "hash");
        bench.Join("old", version: Toy.Version - 1, plugins: "hash");
        bench.Join("bare");
        Assert.Equal("No node has the study's plug-ins and numerics version.", bench.Schedule.ForecastOf("s").Obstacle);
        bench.Join("fit", plugins: "hash");

        Assert.Equal(["fit"], bench.Held.Select(held => held.NodeId).Distinct());
        Assert.Contains("numerics version 6 and the coordinator has 7", bench.Schedule.RefusalOf(bench.Schedule.Nodes["old"]));
        Assert.Contains("lacks a plug-in that study s needs", bench.Schedule.RefusalOf(bench.Schedule.Nodes["bare"]));
        Assert.Equal("", bench.Schedule.RefusalOf(bench.Schedule.Nodes["fit"]));
    }

    [Fact]
    public void Time_left_corrects_the_guesses_by_what_was_measured()
    {
        bench.Open("s", [1000, 1000]);
        bench.Join("a");

        Repeat(6, () => bench.Finish(bench.Held[0], secondsEach: 0.1));

        Assert.Equal((2000 - bench.Saved.Sum(key => key.Count)) * 0.1, bench.Schedule.ForecastOf("s").Seconds!.Value, tolerance: 1e-6);
    }

    [Fact]
    public void Whatever_befalls_the_nodes_every_replicate_is_saved_exactly_once() => Gen.Select(Gen.Int[0, 9], Gen.Int[0, 99])
        .Array[0, 80].ForAll(200, steps =>
        {
            var chaos = new ScheduleBench();
            chaos.Apply(chaos.Schedule with { Policy = chaos.Schedule.Policy with { MaxCrashes = int.MaxValue } });
            chaos.Open("s", [300, 1, 700]);
            foreach (var (index, (kind, pick)) in steps.Index())
            {
                Befall(chaos, kind, pick, $"node{index}");
            }

            chaos.Join("last");
            for (int step = 0; step < 5000 && chaos.Schedule.IsBusyWith("s"); step++)
            {
                Befall(chaos, chaos.Held.Count > 0 ? 9 : 1, 0, "");
            }

            var saved = chaos.Saved.SelectMany(key => Enumerable.Range(key.First, key.Count).Select(number => (key.ConditionId, number)));
            Assert.Equal((1001, 1001), (saved.Count(), saved.Distinct().Count()));
            Assert.Empty(chaos.Held);
        });

    private static void Befall(ScheduleBench chaos, int kind, int pick, string newNode)
    {
        var held = chaos.Held.ElementAtOrDefault(pick % Math.Max(chaos.Held.Count, 1));
        Action befall = (kind, held) switch
        {
            (0, _) => () => chaos.Join(newNode, threads: 1 + (pick % 3)),
            (1, _) or (_, null) => () => chaos.Wait(1 + (pick % 6)),
            (2, _) => () => chaos.Kill(held.NodeId),
            (3, _) => () => chaos.Crash(held),
            (4, _) => () => chaos.Held.Remove(held),
            (5, _) => () => chaos.Leave(held.NodeId),
            _ => () => chaos.Finish(held),
        };
        befall();
    }

    private static void Repeat(int times, Action action) => Enumerable.Range(0, times).ToList().ForEach(_ => action());
}
