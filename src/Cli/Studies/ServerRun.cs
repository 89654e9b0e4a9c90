using OtGof.Cli.Client;
using OtGof.Coordinator.Runs;
using OtGof.Protocol;
using OtGof.Reports.Text;
using OtGof.Web.Api;

namespace OtGof.Cli.Studies;

/// <summary>Has a cluster compute a study. Its replicates arrive in the run's checkpoint as if they were computed here.</summary>
internal sealed class ServerRun(ApiClient client, TextWriter error) : IQueueingBackend
{
    private readonly HashSet<string> running = [];

    public async Task QueueAsync(PlannedStudy study, StudySpec spec, LocalCoordinator coordinator, CancellationToken cancellation)
    {
        await coordinator.StartAsync(spec, study.Plan, cancellation);
        if (StudyDocument.Of(await coordinator.StatusAsync(cancellation)) is { State: not "done" } local)
        {
            await ConnectAsync(spec, local, coordinator, cancellation);
        }
    }

    public async Task<StudyDocument> ComputeAsync(
        PlannedStudy study, StudySpec spec, LocalCoordinator coordinator, CancellationToken cancellation)
    {
        await coordinator.StartAsync(spec, study.Plan, cancellation);
        var local = StudyDocument.Of(await coordinator.StatusAsync(cancellation));
        if (local.State == "done")
        {
            error.Say($"{local.Name}: every replicate is in the checkpoint already.");
            return local;
        }

        var remote = await ConnectAsync(spec, local, coordinator, cancellation);
        string resumed = local.Done > 0 ? $", resuming with {local.Done:N0} done" : "";
        error.Say($"{local.Name}: {Wording.Replicates(local.Total, local.MayGrow)} at {client.PageOf(remote.Id)}{resumed}.");

        var last = await StudyWatch.FollowAsync(remote.Status, () => remote.SyncAsync(cancellation), error, cancellation);
        running.Remove(remote.Id);
        if (last.State == "done")
        {
            await remote.FetchRestAsync(cancellation);
            error.Say(
                $"{last.Name}: the cluster computed {Numbers.Count(remote.CountOf(Origin.Computed), "replicate")}, "
                + $"reused {remote.CountOf(Origin.Reused):N0} from other studies, "
                + $"and took {remote.CountOf(Origin.Uploaded):N0} from this folder.");
        }

        return last;
    }

    public ValueTask DisposeAsync()
    {
        foreach (string id in running.Order(StringComparer.Ordinal))
        {
            error.Say($"Study {id} is left to the cluster. 'otgof cancel {id} --server {client.Origin}' ends it there.");
        }

        client.Dispose();
        return ValueTask.CompletedTask;
    }

    private async Task<RemoteStudy> ConnectAsync(
        StudySpec spec, StudyDocument local, LocalCoordinator coordinator, CancellationToken cancellation)
    {
        // The moment at which the checkpoint got this definition tells the folder from others, wherever it is moved.
        var submitted = await client.SubmitRunAsync(spec, $"{local.Submitted.ToUnixTimeMilliseconds()}", cancellation);
        running.Add(submitted.Id);
        var remote = new RemoteStudy(client, submitted, coordinator, await coordinator.ReadAsync(cancellation));
        await remote.StartAsync(cancellation);
        return remote;
    }
}
