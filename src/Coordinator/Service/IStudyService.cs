using OtGof.Studies;

namespace OtGof.Coordinator.Service;

/// <summary>
/// The engine as its users see it, the same in a local run and on any coordinator of a cluster. Every call can safely be repeated.
/// A call throws <see cref="EngineUnavailableException"/> while the engine is starting, failing over or without its database.
/// </summary>
internal interface IStudyService
{
    /// <summary>False in a local run, which serves only the study that it was started with.</summary>
    bool AcceptsStudies { get; }

    /// <summary>Starts a study, or finds the one that an equal submission started.</summary>
    /// <exception cref="InputException">The study is invalid or too large.</exception>
    Task<StudyStatus> SubmitAsync(Submission submission, CancellationToken cancellation);

    /// <summary>Every study, the newest first. Cheap: it wakes none.</summary>
    Task<IReadOnlyList<StudyStatus>> ListAsync(CancellationToken cancellation);

    /// <summary>Null if there is no such study.</summary>
    Task<StudyStatus?> StatusAsync(string id, CancellationToken cancellation);

    /// <summary>Null if there is no such study. Fetches only what is new, and returns the same store while nothing is.</summary>
    /// <exception cref="InputException">This coordinator lacks a plug-in that the study names.</exception>
    Task<StudyData?> ReadAsync(string id, CancellationToken cancellation);

    /// <summary>Returns the status afterwards, or null if there is no such study. A done or cancelled study stays as it is.</summary>
    Task<StudyStatus?> ControlAsync(string id, StudyAction action, CancellationToken cancellation);

    Task<ClusterView> ClusterAsync(CancellationToken cancellation);

    /// <summary>Whether calls would be answered now. Does not throw.</summary>
    Task<bool> IsReadyAsync(CancellationToken cancellation);
}

/// <param name="Toml">The study file's text.</param>
/// <param name="FileName">What error messages call the file.</param>
/// <param name="Replicates">Overrides the file's number of replicates.</param>
/// <param name="Key">Tells apart submissions that are otherwise equal, so that a cancelled study can be run afresh.</param>
internal sealed record Submission(string Toml, string FileName, int? Replicates = null, string? Key = null);

internal sealed record StudyData(StudyPlan Plan, ReplicateStore Store);

internal enum StudyAction
{
    Pause,

    /// <summary>Continues a paused study, or tries a stopped one again.</summary>
    Resume,
    Cancel,
}

internal sealed class EngineUnavailableException(string message, Exception? cause = null) : Exception(message, cause);
