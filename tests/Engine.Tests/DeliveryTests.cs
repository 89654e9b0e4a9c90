using System.Diagnostics;
using Akka.Actor;
using Akka.TestKit;
using Microsoft.Extensions.Logging.Abstractions;
using OtGof.Coordinator.Scheduling;
using OtGof.Coordinator.Studies;
using OtGof.Node;
using OtGof.Protocol;

namespace OtGof.Engine.Tests;

/// <summary>
/// The real worker manager, dispatcher and study, with a wire between them that misbehaves. Their clock stands still unless a test
/// advances it, and a tick waits for the heartbeats of the one before, so no node falls silent because the machine is busy.
/// </summary>
public sealed class DeliveryTests : EngineTestKit
{
    private static readonly StudySpec Spec = Toy.Spec(30_000, 1, 5000);
    private static readonly Planner Planner = Toy.Work;
    private static readonly SchedulePolicy Policy = new(Toy.Version);

    // Nodes and their wires, in the order in which a heartbeat passes them.
    private readonly List<IActorRef> senders = [];
    private readonly IActorRef studies;
    private IActorRef dispatcher;

    public DeliveryTests()
        : base("""akka.scheduler.implementation = "Akka.TestKit.TestScheduler, Akka.TestKit" """)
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

        StartNode(CrashWhen(_ => Interlocked.Increment(ref calls) is 1 or 6));
        await TickAsync();
        await AwaitAssertAsync(async () => Assert.Equal(2, (await OverviewAsync()).Totals.ShardsCrashed));

        await ExpectAllStoredAsync();
        Assert.Equal(2, (await OverviewAsync()).Timeline.Count(run => run.Outcome == Outcome.Crashed));
    }

    [Fact]
    public async Task The_shards_of_a_node_that_dies_are_finished_by_another()
    {
        await SubmitAsync();
        var stuck = await StartStuckNodeAsync();
        await StopAsync(stuck);

        // The first tick ends the interval in which the node may still have spoken.
        await TickAsync();
        for (int tick = 1; (await OverviewAsync()).Nodes.Single().Departure != "lost"; tick++)
        {
            Assert.InRange(tick, 1, Policy.SilentTicks);
            await TickAsync();
        }

        StartNode(ComputeAll);
        await ExpectAllStoredAsync();
    }

    [Fact]
    public async Task A_draining_node_hands_its_shards_back()
    {
        await SubmitAsync();
        var node = await StartStuckNodeAsync();

        await WorkerManager.DrainAsync(node);

        var overview = await OverviewAsync();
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
    public async Task A_new_dispatcher_never_lists_the_old_count_that_the_directory_has()
    {
        await SubmitAsync();
        var saved = studies.Ask<ShardSaved>(Toy.Result(Toy.Key(0, 100)));
        await AdvanceUntilAsync(() => Task.FromResult(saved.IsCompleted));
        await StopAsync(dispatcher);

        // The test stands in for a study that takes a while to recover.
        dispatcher = Sys.ActorOf(Props.Create(() => new Dispatcher(TestActor, Planner, Policy, NullLogger.Instance)));
        var question = await ExpectMsgAsync<GetOutline>();
        var listing = dispatcher.Ask<StudyPage>(new ListStudies());
        await OverviewAsync();
        studies.Tell(question, dispatcher);

        Assert.Equal(100, (await listing).Entries.Single().Summary.Done);
    }

    [Fact]
    public async Task The_results_of_very_short_shards_are_saved_without_waiting_for_the_clock()
    {
        await SubmitAsync();

        var saved = Enumerable.Range(0, 8).Select(shard => studies.Ask<ShardSaved>(Toy.Result(Toy.Key(shard, 1)), RemainingOrDefault));

        Assert.Equal(8, (await Task.WhenAll(saved))[^1].Summary.Done);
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
        StartNode(CrashWhen(definition => definition == "c1" && !Volatile.Read(ref cured)));

        var stopped = await ExpectPhaseAsync(Phase.Stopped);
        Assert.Equal("Replicate 1 of \"condition 1\" brought down 5 workers. The last time, DivideByZeroException: boom", stopped.Reason);

        Volatile.Write(ref cured, true);
        await CommandAsync(new ChangePhase { StudyId = "s", Change = new() { Phase = Phase.Running } });
        await ExpectAllStoredAsync();
    }

    private static OtGof.Studies.ReplicateBlock ComputeAll(string definition, int first, int count, CancellationToken _) =>
        Toy.Compute(definition, first, count);

    private static ComputeShard CrashWhen(Func<string, bool> isDoomed) => (definition, first, count, _) =>
    {
        if (isDoomed(definition))
        {
            throw new DivideByZeroException("boom");
        }

        return Toy.Compute(definition, first, count);
    };

    /// <summary>Returns once the node is in a shard that never ends.</summary>
    private async Task<IActorRef> StartStuckNodeAsync()
    {
        var computing = new TaskCompletionSource();
        var node = StartNode((_, _, _, recalled) =>
        {
            computing.TrySetResult();
            recalled.WaitHandle.WaitOne();
            throw new OperationCanceledException(recalled);
        });
        await AdvanceUntilAsync(() => Task.FromResult(computing.Task.IsCompleted));
        return node;
    }

    /// <summary>Advances the clock by one of the dispatcher's ticks, and waits until all that this sets off has reached it.</summary>
    private async Task TickAsync()
    {
        await SettleAsync();
        ((TestScheduler)Sys.Scheduler).Advance(Policy.Tick);
        await SettleAsync();
    }

    // An actor answers Identify only after the messages before it.
    private async Task SettleAsync()
    {
        foreach (var actor in senders.Append(dispatcher))
        {
            await actor.Ask<ActorIdentity>(new Identify(null), RemainingOrDefault);
        }
    }

    private async Task AdvanceUntilAsync(Func<Task<bool>> condition)
    {
        for (var waited = Stopwatch.StartNew(); !await condition(); await TickAsync())
        {
            Assert.True(waited.Elapsed < RemainingOrDefault, "The condition never came true.");
        }
    }

    private Task<Overview> OverviewAsync() => dispatcher.Ask<Overview>(new GetOverview());

    private IActorRef NewDispatcher() => Sys.ActorOf(Props.Create(() => new Dispatcher(studies, Planner, Policy, NullLogger.Instance)));

    private IActorRef StartNode(ComputeShard simulation, FaultyWire? wire = null)
    {
        var profile = new NodeProfile(2, Toy.Version, [], () => simulation);
        var far = wire is null ? dispatcher : Sys.ActorOf(wire.To(dispatcher));
        var node = Sys.ActorOf(WorkerManager.Of(profile, Guid.NewGuid().ToString(), far, NullLogger.Instance));
        senders.AddRange([node, far]);
        return node;
    }

    private Task SubmitAsync() => CommandAsync(new DefineStudy { StudyId = "s", Spec = Spec });

    private async Task CommandAsync(object command) =>
        await dispatcher.Ask<StudySummary>(new Announce { Summary = await studies.Ask<StudySummary>(command) });

    private async Task<StudySummary> ExpectPhaseAsync(Phase phase)
    {
        StudySummary summary = null!;
        await AdvanceUntilAsync(async () =>
        {
            summary = (await dispatcher.Ask<StudyPage>(new ListStudies { Only = "s" })).Entries.Single().Summary;
            return summary.Phase == phase;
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
