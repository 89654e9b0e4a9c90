using Akka.Actor;
using Akka.Event;
using Microsoft.Extensions.Logging.Abstractions;
using OtGof.Coordinator.Journal;
using OtGof.Coordinator.Scheduling;
using OtGof.Coordinator.Service;
using OtGof.Coordinator.Studies;
using OtGof.Inference;
using OtGof.Protocol;
using OtGof.Studies;

namespace OtGof.Coordinator.Runs;

/// <summary>The cluster's dispatcher, study and journal for one study in one process, without remoting.</summary>
internal sealed class LocalCoordinator : IAsyncDisposable
{
    private readonly TaskCompletionSource failure = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly EngineLink link = new(TimeSpan.FromMinutes(10));
    private readonly SqliteDatabase database;

    public LocalCoordinator(SqliteDatabase database, Catalog catalog)
    {
        this.database = database;
        System = ActorSystems.Start(database.Persistence, OnTrouble);
        Service = new StudyService(link, catalog, () => []) { AcceptsStudies = false };
    }

    public ActorSystem System { get; }

    public StudyService Service { get; }

    /// <summary>Makes this the checkpoint's study, and returns the dispatcher that workers report to.</summary>
    public async Task<IActorRef> StartAsync(StudySpec spec, StudyPlan plan, CancellationToken cancellation)
    {
        // The definition that the checkpoint had before is about to be replaced, so it need not be read.
        Planner planner = asked => StudySpecs.AreAlike(asked, spec) ? plan : FixedPlan.Empty;
        var studies = System.ActorOf(Props.Create(() => new LocalStudies(planner, Simulator.NumericsVersion)), "studies");
        var define = new DefineStudy { StudyId = Checkpoint.StudyId, Spec = spec, Replace = true };
        var summary = await UnlessFailedAsync(studies.Ask<StudySummary>(define, Timeout.InfiniteTimeSpan, cancellation));

        var policy = new SchedulePolicy(Simulator.NumericsVersion);
        var props = Props.Create(() => new Dispatcher(studies, planner, policy, NullLogger.Instance, Checkpoint.StudyId));
        var dispatcher = System.ActorOf(props, "dispatcher");
        link.Actors = new EngineActors(dispatcher, studies);
        await UnlessFailedAsync(link.AskDispatcherAsync<StudySummary>(new Announce { Summary = summary }, cancellation));
        return dispatcher;
    }

    /// <summary>Saves those of the replicates, computed elsewhere, that the checkpoint lacks.</summary>
    public async Task ImportAsync(IEnumerable<Block> blocks, CancellationToken cancellation)
    {
        var add = new AddBlocks
        {
            StudyId = Checkpoint.StudyId,
            Blocks = { blocks.Select(block => new Block(block) { Origin = Origin.Computed }) },
        };
        var summary = await UnlessFailedAsync(link.AskStudyAsync<StudySummary>(add, cancellation));
        await UnlessFailedAsync(link.AskDispatcherAsync<StudySummary>(new Announce { Summary = summary }, cancellation));
    }

    public async Task<StudyStatus> StatusAsync(CancellationToken cancellation) =>
        (await UnlessFailedAsync(Service.StatusAsync(Checkpoint.StudyId, cancellation)))!;

    public async Task<ReplicateStore> ReadAsync(CancellationToken cancellation) =>
        (await UnlessFailedAsync(Service.ReadAsync(Checkpoint.StudyId, cancellation)))!.Store;

    public async ValueTask DisposeAsync() => await System.Terminate();

    // A cluster would wait for its database to return. Here someone is waiting to be told.
    private async Task<T> UnlessFailedAsync<T>(Task<T> task)
    {
        await await Task.WhenAny(failure.Task, task);
        return await task;
    }

    private void OnTrouble(LogEvent entry)
    {
        if (Database.ErrorBehind(entry) is { } error)
        {
            failure.TrySetException(database.WriteFailure(error));
        }
        else if (entry is Error)
        {
            failure.TrySetException(new InvalidOperationException($"The engine failed: {entry.Message}", entry.Cause));
        }
    }
}
