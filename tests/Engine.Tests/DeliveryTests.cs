using Akka.Actor;
using Microsoft.Extensions.Logging.Abstractions;
using OtGof.Coordinator.Scheduling;
using OtGof.Coordinator.Studies;
using OtGof.Node;
using OtGof.Protocol;

namespace OtGof.Engine.Tests;

/// <summary>The real worker manager, dispatcher and study, with a wire between them that misbehaves.</summary>
public sealed class DeliveryTests : EngineTestKit
{
    private static readonly StudySpec Spec = Toy.Spec(30_000, 1, 5000);
    private static readonly Planner Planner = Toy.Work;
    private static readonly SchedulePolicy Policy = new(Toy.Version)
    {
        Tick = TimeSpan.FromMilliseconds(20),
        SilentTicks = 40,
        Transit = TimeSpan.FromMilliseconds(200),
    };

    private readonly IActorRef studies;
    private IActorRef dispatcher;

    public DeliveryTests()
    {
        studies = Sys.ActorOf(Props.Create(() => new LocalStudies(Planner, Toy.Version)));
        dispatcher = NewDispatcher();
    }

    [Theory]
    [InlineData(Fault.Lose, nameof(ShardResult))]
    [InlineData(Fault.Lose, nameof(ShardSaved))]
    [InlineData(Fault.Lose, nameof(Shard))]
    [InlineData(Fault.Repeat, nameof(ShardResult))]
    [InlineData(Fault.Delay, nameof(ShardResult))]
    [InlineData(Fault.Lose | Fault.Repeat | Fault.Delay, null)]
    public async Task Every_replicate_is_stored_once_over_a_faulty_wire(Fault faults, string? victim)
    {
        var wire = new FaultyWire(faults, victim);
        await SubmitAsync();

        StartNode(ComputeAll, wire);
        StartNode(ComputeAll, wire);

        await ExpectAllStoredAsync();
        Assert.True(wire.Faults > 0);
    }

    [Fact]
    public async Task A_worker_that_crashes_is_given_a_fresh_simulator_and_its_shard_goes_out_again()
    {
        int calls = 0;
        await SubmitAsync();

        StartNode((definition, first, count, _) =>
            Interlocked.Increment(ref calls) is 1 or 6
                ? throw new InvalidOperationException("boom")
                : Toy.Compute(definition, first, count));

        await ExpectAllStoredAsync();
        Assert.Equal(2, (await dispatcher.Ask<Overview>(new GetOverview())).Timeline.Count(run => run.Outcome == Outcome.Crashed));
    }

    [Fact]
    public async Task The_shards_of_a_node_that_dies_are_finished_by_another()
    {
        await SubmitAsync();
        var stuck = StartNode(HangAfterTelling);
        await ExpectMsgAsync("computing");
        await StopAsync(stuck);

        StartNode(ComputeAll);

        await ExpectAllStoredAsync();
    }

    [Fact]
    public async Task A_draining_node_hands_its_shards_back()
    {
        await SubmitAsync();
        var node = StartNode(HangAfterTelling);
        await ExpectMsgAsync("computing");

        await WorkerManager.DrainAsync(node);

        var overview = await dispatcher.Ask<Overview>(new GetOverview());
        Assert.Equal("left", overview.Nodes.Single().Departure);
        Assert.Equal([Outcome.Returned], overview.Timeline.Select(run => run.Outcome).Distinct());
    }

    [Fact]
    public async Task A_new_dispatcher_finds_the_running_study_unasked()
    {
        await SubmitAsync();
        await StopAsync(dispatcher);

        dispatcher = NewDispatcher();
        StartNode(ComputeAll);

        await ExpectAllStoredAsync();
    }

    [Fact]
    public async Task Results_wait_out_a_failing_journal()
    {
        int refused = 0;
        await SubmitAsync();
        await Journal.OnWrite.FailIf(_ => Interlocked.Increment(ref refused) <= 3);

        StartNode(ComputeAll);

        await ExpectAllStoredAsync();
        Assert.True(refused > 3);
    }

    [Fact]
    public async Task A_poison_shard_stops_its_study_with_a_reason_until_it_is_resumed()
    {
        bool cured = false;
        await SubmitAsync();
        StartNode((definition, first, count, _) =>
            definition == "c1" && !Volatile.Read(ref cured)
                ? throw new DivideByZeroException("boom")
                : Toy.Compute(definition, first, count));

        var stopped = await ExpectPhaseAsync(Phase.Stopped);
        Assert.Equal("Replicate 1 of \"condition 1\" brought down 5 workers. The last time, DivideByZeroException: boom", stopped.Reason);

        Volatile.Write(ref cured, true);
        await CommandAsync(new ChangePhase { StudyId = "s", Change = new() { Phase = Phase.Running } });
        await ExpectAllStoredAsync();
    }

    private static OtGof.Studies.ReplicateBlock ComputeAll(string definition, int first, int count, CancellationToken _) =>
        Toy.Compute(definition, first, count);

    private OtGof.Studies.ReplicateBlock HangAfterTelling(string definition, int first, int count, CancellationToken recalled)
    {
        TestActor.Tell("computing");
        recalled.WaitHandle.WaitOne();
        throw new OperationCanceledException(recalled);
    }

    private IActorRef NewDispatcher() => Sys.ActorOf(Props.Create(() => new Dispatcher(studies, Planner, Policy, NullLogger.Instance)));

    private IActorRef StartNode(ComputeShard simulation, FaultyWire? wire = null)
    {
        var profile = new NodeProfile(2, Toy.Version, [], () => simulation) { HeartbeatInterval = TimeSpan.FromMilliseconds(50) };
        var far = wire is null ? dispatcher : Sys.ActorOf(wire.To(dispatcher));
        return Sys.ActorOf(WorkerManager.Of(profile, Guid.NewGuid().ToString(), far, NullLogger.Instance));
    }

    private Task SubmitAsync() => CommandAsync(new DefineStudy { StudyId = "s", Spec = Spec });

    private async Task CommandAsync(object command) =>
        await dispatcher.Ask<StudySummary>(new Announce { Summary = await studies.Ask<StudySummary>(command) });

    private async Task<StudySummary> ExpectPhaseAsync(Phase phase)
    {
        StudySummary summary = null!;
        await AwaitAssertAsync(async () =>
        {
            summary = (await dispatcher.Ask<StudyPage>(new ListStudies { Only = "s" })).Entries.Single().Summary;
            Assert.Equal(phase, summary.Phase);
        });
        return summary;
    }

    private async Task ExpectAllStoredAsync()
    {
        var summary = await ExpectPhaseAsync(Phase.Done);
        var record = StudyRecord.Empty;
        while (await studies.Ask<BlockPage>(new ReadBlocks { StudyId = "s", Skip = record.Arrivals.Count }) is { Blocks.Count: > 0 } page)
        {
            record = page.Blocks.Aggregate(record, (record, block) => record.With(block));
        }

        Assert.Equal((35_001L, 350L), (summary.Done, summary.Failures));
        Assert.All(Toy.Plan(Spec), condition =>
        {
            var expected = Toy.Compute(condition.Id, 0, condition.Replicates);
            Assert.Equal(expected.Values, record.Store.BlocksOf(condition.Id).SelectMany(block => block.Values));
            Assert.Equal(expected.Failures, record.Store.Failures(condition));
        });
    }
}
