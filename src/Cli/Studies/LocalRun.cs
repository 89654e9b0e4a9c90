using System.Diagnostics;
using Akka.Actor;
using Microsoft.Extensions.Logging.Abstractions;
using OtGof.Cli.Helpers;
using OtGof.Coordinator.Runs;
using OtGof.Coordinator.Service;
using OtGof.Inference;
using OtGof.Node;
using OtGof.Protocol;
using OtGof.Reports.Text;
using OtGof.Web;
using OtGof.Web.Api;

namespace OtGof.Cli.Studies;

/// <summary>Computes a study on workers in this process, and on the nodes that help it.</summary>
internal sealed class LocalRun(Catalog catalog, int threads, TextWriter error) : IRunBackend
{
    /// <summary>Where to serve the dashboard. The studies of a folder all get the port that the first one got.</summary>
    public string? Dashboard { get; set; }

    public HelperNodes? Helpers { get; init; }

    private int OwnThreads => Helpers is { DoAllTheWork: true } ? 0 : threads;

    public async Task<StudyDocument> ComputeAsync(
        PlannedStudy study, StudySpec spec, LocalCoordinator coordinator, CancellationToken cancellation)
    {
        var dispatcher = await coordinator.StartAsync(spec, study.Plan, cancellation);
        await using var dashboard = await ServeDashboardAsync(coordinator.Service, cancellation);
        await (Helpers?.AttachAsync(dispatcher) ?? Task.CompletedTask);

        async Task<StudyDocument> StatusAsync()
        {
            var status = StudyDocument.Of(await coordinator.StatusAsync(cancellation));
            string? helpers = status.State == "running" ? Helpers?.Describe() : null;
            return status with { Reason = status.Reason ?? helpers };
        }

        var first = await StatusAsync();
        string where = OwnThreads > 0 ? $"on {Numbers.Count(OwnThreads, "thread")}" : "on the nodes that join";
        string resumed = first.Done > 0 ? $", resuming with {first.Done:N0} done" : "";
        error.Say($"{first.Name}: {Wording.Replicates(first.Total, first.MayGrow)} {where}{resumed}.");

        // A later round may find some of its replicates in the checkpoint, and those count as done but not as computed.
        async Task<long> HeldAsync(StudyDocument status) =>
            first.MayGrow ? (await coordinator.ReadAsync(cancellation)).Blocks.Sum(block => (long)block.Count) : status.Done;

        long held = await HeldAsync(first);
        var clock = Stopwatch.StartNew();
        var workers = StartWorkers(coordinator.System, dispatcher);
        try
        {
            var last = await StudyWatch.FollowAsync(first, StatusAsync, error, cancellation);
            if (last.State == "done")
            {
                string computed = Numbers.Count(await HeldAsync(last) - held, "replicate");
                error.Say($"{last.Name}: computed {computed} in {Wording.Duration(clock.Elapsed)}.");
            }

            return last;
        }
        catch (OperationCanceledException) when (workers is not null)
        {
            await WorkerManager.DrainAsync(workers);
            throw;
        }
        finally
        {
            Helpers?.Detach();
        }
    }

    public ValueTask DisposeAsync() => Helpers?.DisposeAsync() ?? ValueTask.CompletedTask;

    private IActorRef? StartWorkers(ActorSystem system, IActorRef dispatcher) => OwnThreads == 0
        ? null
        : system.ActorOf(WorkerManager.Of(NodeProfile.Of(catalog, OwnThreads), "local", dispatcher, NullLogger.Instance));

    private async Task<IAsyncDisposable?> ServeDashboardAsync(StudyService service, CancellationToken cancellation)
    {
        if (Dashboard is null)
        {
            return null;
        }

        var options = new HttpOptions(Dashboard);
        var host = await HttpHost.StartAsync(service, catalog, options, NullLoggerFactory.Instance, cancellation);
        Dashboard = host.Address;
        await error.WriteLineAsync($"The dashboard is at {host.Address}");
        return host;
    }
}
