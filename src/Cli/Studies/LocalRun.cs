using Microsoft.Extensions.Logging.Abstractions;
using OtGof.Coordinator;
using OtGof.Web;
using OtGof.Coordinator.Journal;
using OtGof.Coordinator.Service;
using OtGof.Coordinator.Studies;
using OtGof.Inference;
using OtGof.Node;
using OtGof.Protocol;
using OtGof.Studies;

namespace OtGof.Cli.Studies;

/// <summary>Wires a coordinator and a node together in this process, and runs them until a study is complete.</summary>
internal sealed class LocalRun(Catalog catalog, int threads, TextWriter error)
{
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(200);

    /// <summary>Where to serve the dashboard. The studies of a folder all get the port that the first one got.</summary>
    public string? Dashboard { get; set; }

    /// <summary>Returns the study's replicates as they are on the disk, or null after saying why the study stopped.</summary>
    public async Task<ReplicateStore?> CompleteAsync(PlannedStudy study, RunFolder folder, CancellationToken cancellation)
    {
        var spec = StudySpecs.Of(study.Plan, study.File);
        if (FinishedBefore(study.Plan, spec, folder) is { } stored)
        {
            error.Say($"{study.Plan.Name}: every replicate is in the checkpoint already.");
            return stored;
        }

        await folder.Database.OpenAsync(cancellation);
        try
        {
            var status = await ComputeAsync(study.Plan, spec, folder.Database, cancellation);
            if (status.State == StudyState.Done)
            {
                return Checkpoint.Read(folder.Location).Store;
            }

            error.Say($"otgof: {status.Name} was {Spelling.Of(status.State)}. {status.Reason}".TrimEnd());
            return null;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            error.Say($"What is done is saved in {folder.Location}. The same command resumes.");
            throw;
        }
    }

    // An edited study goes through the engine even if nothing is missing, so that the checkpoint learns its new definition.
    private static ReplicateStore? FinishedBefore(StudyPlan plan, StudySpec spec, RunFolder folder) =>
        RunFolder.Resume(folder.Location, plan) is { Spec: { } earlier } record && plan.IsCompleteIn(record.Store)
        && (StudySpecs.AreAlike(earlier, spec) || earlier.NumericsVersion != spec.NumericsVersion)
            ? record.Store
            : null;

    private static async Task<T> UnlessFailedAsync<T>(Task<T> task, LocalCoordinator coordinator)
    {
        await await Task.WhenAny(coordinator.Failure, task);
        return await task;
    }

    private async Task<StudyStatus> ComputeAsync(StudyPlan plan, StudySpec spec, SqliteDatabase database, CancellationToken cancellation)
    {
        await using var coordinator = new LocalCoordinator(database, catalog);
        var dispatcher = await UnlessFailedAsync(coordinator.StartAsync(spec, plan, cancellation), coordinator);
        await using var dashboard = await ServeDashboardAsync(coordinator.Service, cancellation);

        async Task<StudyStatus> StatusAsync() =>
            (await UnlessFailedAsync(coordinator.Service.StatusAsync(Checkpoint.StudyId, cancellation), coordinator))!;
        var status = await StatusAsync();
        var manager = coordinator.System.ActorOf(WorkerManager.Of(NodeProfile.Of(catalog, threads), "local", dispatcher, NullLogger.Instance));
        try
        {
            await RunProgress.ShowAsync(status, threads, error, async show =>
            {
                while (status.State is StudyState.Running or StudyState.Paused)
                {
                    await Task.Delay(Glance, cancellation);
                    show(status = await StatusAsync());
                }
            });
            return status;
        }
        catch (OperationCanceledException)
        {
            await WorkerManager.DrainAsync(manager);
            throw;
        }
    }

    private async Task<IAsyncDisposable?> ServeDashboardAsync(StudyService service, CancellationToken cancellation)
    {
        if (Dashboard is null)
        {
            return null;
        }

        var host = await HttpHost.StartAsync(service, catalog, new HttpOptions(Dashboard), NullLoggerFactory.Instance, cancellation);
        Dashboard = host.Address;
        await error.WriteLineAsync($"The dashboard is at {host.Address}");
        return host;
    }
}
