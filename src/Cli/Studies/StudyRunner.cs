using System.CommandLine;
using OtGof.Coordinator.Journal;
using OtGof.Coordinator.Runs;
using OtGof.Coordinator.Studies;
using OtGof.Inference;
using OtGof.Protocol;
using OtGof.Web.Api;

namespace OtGof.Cli.Studies;

/// <summary>Takes each study from its folder to its results, the same wherever the replicates are computed.</summary>
internal sealed class StudyRunner(IRunBackend backend, Catalog catalog, InvocationConfiguration terminal)
{
    /// <summary>Whether all are done. A study that stops does not keep the others from running.</summary>
    public async Task<bool> RunAsync(IReadOnlyList<PlannedStudy> studies, CancellationToken cancellation)
    {
        if (backend is IQueueingBackend queue && studies.Count > 1)
        {
            foreach (var study in studies)
            {
                await QueueAsync(queue, study, cancellation);
            }
        }

        bool allDone = true;
        foreach (var study in studies)
        {
            allDone &= await RunAsync(study, cancellation);
        }

        return allDone;
    }

    private async Task QueueAsync(IQueueingBackend queue, PlannedStudy study, CancellationToken cancellation)
    {
        using var folder = new RunFolder(study.Folder!);
        var spec = StudySpecs.Of(study.Plan, study.File);
        if (folder.FinishedBefore(study.Plan, spec) is null)
        {
            await folder.Database.OpenAsync(cancellation);
            await using var coordinator = new LocalCoordinator(folder.Database, catalog);
            await queue.QueueAsync(study, spec, coordinator, cancellation);
        }
    }

    private async Task<bool> RunAsync(PlannedStudy study, CancellationToken cancellation)
    {
        using var folder = new RunFolder(study.Folder!);
        var spec = StudySpecs.Of(study.Plan, study.File);
        if (folder.FinishedBefore(study.Plan, spec) is { } stored)
        {
            terminal.Error.Say($"{study.Plan.Name}: every replicate is in the checkpoint already.");
            RunResults.Publish(study.Plan, stored, folder.Location, terminal);
            return true;
        }

        var status = await ComputeAsync(study, spec, folder, cancellation);
        if (status.State != "done")
        {
            terminal.Error.Say($"otgof: {status.Name} was {status.State}. {status.Reason}".TrimEnd());
            return false;
        }

        RunResults.Publish(study.Plan, Checkpoint.Read(folder.Location).Store, folder.Location, terminal);
        return true;
    }

    private async Task<StudyDocument> ComputeAsync(
        PlannedStudy study, StudySpec spec, RunFolder folder, CancellationToken cancellation)
    {
        await folder.Database.OpenAsync(cancellation);
        await using var coordinator = new LocalCoordinator(folder.Database, catalog);
        try
        {
            return await backend.ComputeAsync(study, spec, coordinator, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            terminal.Error.Say($"What is done is saved in {folder.Location}. The same command resumes.");
            throw;
        }
    }
}
