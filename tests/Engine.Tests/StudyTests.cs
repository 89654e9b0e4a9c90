using Akka.Actor;
using OtGof.Coordinator.Studies;
using OtGof.Protocol;

namespace OtGof.Engine.Tests;

public sealed class StudyTests : EngineTestKit
{
    [Fact]
    public async Task A_repeated_or_overlapping_result_changes_nothing_that_is_stored()
    {
        var study = await DefineAsync(200);
        var forged = Toy.Result(Toy.Key(50, 100));
        forged.Block.Values[0] = 1234;

        Assert.Equal(100, (await study.Ask<ShardSaved>(Toy.Result(Toy.Key(0, 100)))).Fresh);
        var repeated = await study.Ask<ShardSaved>(Toy.Result(Toy.Key(0, 100)));
        var overlapping = await study.Ask<ShardSaved>(forged);

        Assert.Equal((0, 2L), (repeated.Fresh, repeated.Summary.Revision));
        Assert.Equal((50, 150L, 1L), (overlapping.Fresh, overlapping.Summary.Done, overlapping.Summary.Failures));
        var blocks = (await study.Ask<BlockPage>(new ReadBlocks())).Blocks;
        var store = blocks.Aggregate(StudyRecord.Empty, (record, block) => record.With(block)).Store;
        Assert.Equal(50, store.BlocksOf("c0").First().Row(50)[0]);
    }

    [Fact]
    public async Task A_result_that_the_journal_refused_is_neither_acknowledged_nor_counted()
    {
        var study = Watch(await DefineAsync(10));
        await Journal.OnWrite.Fail();

        study.Tell(Toy.Result(Toy.Key(0, 10)));
        await ExpectTerminatedAsync(study);

        Assert.Equal(0, (await Start().Ask<StudySummary>(new GetSummary())).Done);
    }

    [Theory]
    [InlineData("c0", 5, 10, Toy.Version)]
    [InlineData("other", 0, 5, Toy.Version)]
    [InlineData("c0", 0, 5, Toy.Version + 1)]
    public async Task A_result_outside_the_plan_or_from_other_numerics_is_not_stored(string condition, int first, int count, int version)
    {
        var study = await DefineAsync(10);

        var saved = await study.Ask<ShardSaved>(
            new ShardResult(Toy.Result(Toy.Key(first, count, condition))) { NumericsVersion = version });

        Assert.Equal((0L, 1L), (saved.Summary.Done, saved.Summary.Revision));
    }

    [Fact]
    public async Task An_edited_study_lacks_only_what_is_new()
    {
        var study = await DefineAsync(10);
        await study.Ask<ShardSaved>(Toy.Result(Toy.Key(0, 10)));

        Assert.Equal(Phase.Done, (await study.Ask<StudySummary>(new DefineStudy { Spec = Toy.Spec(25, 5) })).Phase);
        await study.Ask<StudySummary>(new DefineStudy { Spec = Toy.Spec(25, 5), Replace = true });

        var outline = await study.Ask<Outline>(new GetOutline());
        Assert.Equal([("c0", 10, 15), ("c1", 0, 5)], outline.Gaps.Select(gap => (gap.ConditionId, gap.First, gap.Count)));
    }

    [Fact]
    public async Task A_study_from_other_numerics_can_be_read_but_not_extended()
    {
        var study = await DefineAsync(10);
        await study.Ask<ShardSaved>(Toy.Result(Toy.Key(0, 4)));
        await StopAsync(study);

        study = Start(Toy.Version + 1);
        var summary = await study.Ask<StudySummary>(new ChangePhase { Change = new() { Phase = Phase.Running } });

        Assert.Equal((Phase.Stopped, 4L), (summary.Phase, summary.Done));
        Assert.Contains("numerics version 7, and this release has 8", summary.Reason);
        Assert.Single((await study.Ask<BlockPage>(new ReadBlocks())).Blocks);
        Assert.Equal(0, (await study.Ask<ShardSaved>(Toy.Result(Toy.Key(4, 6)))).Fresh);
    }

    [Theory]
    [InlineData("Paused", "Paused")]
    [InlineData("Paused Running", "Running")]
    [InlineData("Stopped Running", "Running")]
    [InlineData("Paused Stopped", "Paused")]
    [InlineData("Stopped Cancelled Running", "Cancelled")]
    public async Task A_phase_survives_a_restart(string changes, string expected)
    {
        var study = await DefineAsync(10);
        foreach (string phase in changes.Split(' '))
        {
            await study.Ask<StudySummary>(new ChangePhase { Change = new() { Phase = Enum.Parse<Phase>(phase) } });
        }

        await StopAsync(study);

        Assert.Equal(expected, (await Start().Ask<StudySummary>(new GetSummary())).Phase.ToString());
    }

    [Fact]
    public async Task Results_share_writes_and_come_back_in_bounded_pages_after_a_restart()
    {
        const int Shards = 40;
        var study = await DefineAsync(Shards * Bounds.ShardReplicates);
        var results = Enumerable.Range(0, Shards)
            .Select(shard => Toy.Result(Toy.Key(shard * Bounds.ShardReplicates, Bounds.ShardReplicates))).ToList();

        var saved = await Task.WhenAll(results.Select(result => study.Ask<ShardSaved>(result)));
        await StopAsync(study);

        Assert.InRange(saved[^1].Summary.Revision, 2, Shards);
        study = Start();
        List<Block> read = [];
        while (read.Count < Shards)
        {
            var page = await study.Ask<BlockPage>(new ReadBlocks { Skip = read.Count });
            Assert.InRange(page.CalculateSize(), 1000, Bounds.PageBytes + 1000);
            read.AddRange(page.Blocks);
        }

        Assert.Equal(results.Select(result => new Block(result.Block) { Seconds = result.Seconds }), read);
    }

    [Fact]
    public async Task A_long_history_is_recovered_from_a_snapshot()
    {
        var study = await DefineAsync(10);
        for (int change = 0; change < 501; change++)
        {
            await study.Ask<StudySummary>(new ChangePhase { Change = new() { Phase = change % 2 == 0 ? Phase.Paused : Phase.Running } });
        }

        var before = (await study.Ask<ShardSaved>(Toy.Result(Toy.Key(0, 4)))).Summary;
        await StopAsync(study);

        // The journal now fails to replay any event, so only the snapshot can bring the study back.
        await Journal.OnRecovery.Fail();
        Assert.Equal(before, await Start().Ask<StudySummary>(new GetSummary(), RemainingOrDefault));
    }

    private IActorRef Start(int version = Toy.Version) => Sys.ActorOf(Props.Create<Study>("s", new Planner(Toy.Work), version));

    private async Task<IActorRef> DefineAsync(int replicates)
    {
        var study = Start();
        await study.Ask<StudySummary>(new DefineStudy { Spec = Toy.Spec(replicates) });
        return study;
    }
}
