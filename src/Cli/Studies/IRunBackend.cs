using OtGof.Coordinator.Runs;
using OtGof.Protocol;
using OtGof.Web.Api;

namespace OtGof.Cli.Studies;

/// <summary>Where the replicates of "otgof run" are computed. One backend serves all the studies of a command.</summary>
internal interface IRunBackend : IAsyncDisposable
{
    /// <summary>
    /// Adds the missing replicates to the checkpoint that <paramref name="coordinator"/> holds, shows the progress, and
    /// returns the study's last status.
    /// </summary>
    Task<StudyDocument> ComputeAsync(
        PlannedStudy study, StudySpec spec, LocalCoordinator coordinator, CancellationToken cancellation);
}

/// <summary>A backend that works on all the studies of a folder at once, and goes on when the command has ended.</summary>
internal interface IQueueingBackend : IRunBackend
{
    /// <summary>Starts on a study whose <see cref="IRunBackend.ComputeAsync"/> comes later.</summary>
    Task QueueAsync(PlannedStudy study, StudySpec spec, LocalCoordinator coordinator, CancellationToken cancellation);
}
