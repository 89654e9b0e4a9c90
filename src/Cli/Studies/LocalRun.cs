using System.Diagnostics;
using Microsoft.Extensions.Logging.Abstractions;
using OtGof.Coordinator.Runs;
using OtGof.Coordinator.Service;
using OtGof.Inference;
using OtGof.Node;
using OtGof.Protocol;
using OtGof.Reports.Text;
using OtGof.Web;
using OtGof.Web.Api;

namespace OtGof.Cli.Studies;

/// <summary>Computes a study on workers in this process.</summary>
internal sealed class LocalRun(Catalog catalog, int threads, TextWriter error) : IRunBackend
{
    /// <summary>Where to serve the dashboard. The studies of a folder all get the port that the first one got.</summary>
    public string? Dashboard { get; set; }

    public async Task<StudyDocument> ComputeAsync(
        PlannedStudy study, StudySpec spec, LocalCoordinator coordinator, CancellationToken cancellation)
    {
        var dispatcher = await coordinator.StartAsync(spec, study.Plan, cancellation);
        await using var dashboard = await ServeDashboardAsync(coordinator.Service, cancellation);

        async Task<StudyDocument> StatusAsync() => StudyDocument.Of(await coordinator.StatusAsync(cancellation));
        var first = await StatusAsync();
        string resumed = first.Done > 0 ? $", resuming with {first.Done:N0} done" : "";
        error.Say($"{first.Name}: {Numbers.Count(first.Total, "replicate")} on {Numbers.Count(threads, "thread")}{resumed}.");

        var clock = Stopwatch.StartNew();
        var profile = NodeProfile.Of(catalog, threads);
        var workers = coordinator.System.ActorOf(WorkerManager.Of(profile, "local", dispatcher, NullLogger.Instance));
        try
        {
            var last = await StudyWatch.FollowAsync(first, StatusAsync, error, cancellation);
            if (last.State == "done")
            {
                string computed = Numbers.Count(last.Done - first.Done, "replicate");
                error.Say($"{last.Name}: computed {computed} in {Wording.Duration(clock.Elapsed)}.");
            }

            return last;
        }
        catch (OperationCanceledException)
        {
            await WorkerManager.DrainAsync(workers);
            throw;
        }
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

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
