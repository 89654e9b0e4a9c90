using System.Security.Cryptography;
using System.Text;
using Google.Protobuf;
using OtGof.Coordinator.Studies;
using OtGof.Inference;
using OtGof.Protocol;
using OtGof.Studies;

namespace OtGof.Coordinator.Service;

/// <summary>
/// The engine as its users see it, the same in a local run and on any coordinator of a cluster. Every call can safely be repeated.
/// A call throws <see cref="EngineUnavailableException"/> while the engine is starting, failing over or without its database.
/// <paramref name="members"/> lists the cluster, without what the dispatcher knows of nodes.
/// </summary>
internal sealed class StudyService(EngineLink link, Catalog catalog, Func<IEnumerable<MemberView>> members)
{
    private const int IdLength = 12;

    private readonly StudyCopies copies = new(link, catalog);

    /// <summary>False in a local run, which serves only the study that it was started with.</summary>
    public bool AcceptsStudies { get; init; } = true;

    /// <summary>Starts a study, or finds the one that an equal submission started.</summary>
    public async Task<StudyStatus> SubmitAsync(Submission submission, CancellationToken cancellation)
    {
        var spec = StudySpecs.Of(
            StudyPlan.Parse(submission.Toml, submission.FileName, catalog, submission.Replicates), submission.FileName);
        var define = new DefineStudy { StudyId = IdOf(spec, submission.Key), Spec = spec };
        return await CommandAsync(define, cancellation);
    }

    /// <summary>Every study, the newest first. Cheap: it wakes none.</summary>
    public async Task<IReadOnlyList<StudyStatus>> ListAsync(CancellationToken cancellation)
    {
        List<StudyStatus> all = [];
        for (bool more = true; more;)
        {
            var page = await link.AskDispatcherAsync<StudyPage>(new ListStudies { After = all.LastOrDefault()?.Id ?? "" }, cancellation);
            all.AddRange(page.Entries.Select(Views.Of));
            more = page.More;
        }

        return [.. all.OrderByDescending(status => status.Submitted)];
    }

    public async Task<StudyStatus?> StatusAsync(string id, CancellationToken cancellation) =>
        await FindAsync(id, cancellation) is { } entry ? Views.Of(entry) : null;

    /// <summary>Fetches only what is new, and returns the same store while nothing is.</summary>
    public async Task<StudyData?> ReadAsync(string id, CancellationToken cancellation) =>
        await FindAsync(id, cancellation) is { } entry ? await copies.ReadAsync(entry.Summary, cancellation) : null;

    /// <summary>Returns the status afterwards, or null if there is no such study. A done or cancelled study stays as it is.</summary>
    public async Task<StudyStatus?> ControlAsync(string id, StudyAction action, CancellationToken cancellation)
    {
        var phase = action switch { StudyAction.Pause => Phase.Paused, StudyAction.Resume => Phase.Running, _ => Phase.Cancelled };
        return await FindAsync(id, cancellation) is null
            ? null
            : await CommandAsync(new ChangePhase { StudyId = id, Change = new PhaseChange { Phase = phase } }, cancellation);
    }

    public async Task<ClusterView> ClusterAsync(CancellationToken cancellation) =>
        Views.Of(await link.AskDispatcherAsync<Overview>(new GetOverview(), cancellation), members());

    /// <summary>Whether calls would be answered now. Does not throw.</summary>
    public Task<bool> IsReadyAsync(CancellationToken cancellation) => link.AnswersAsync(new ListStudies { Only = "" }, cancellation);

    // Derived from the content, so that a retry finds the same study through any coordinator.
    private static string IdOf(StudySpec spec, string? key)
    {
        byte[] content = new StudySpec(spec) { SubmittedUnixMs = 0, FileName = "" }.ToByteArray();
        return Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(key ?? ""), content))[..IdLength];
    }

    // The study journals the command, then the directory journals the outcome. A caller cut off in between gets no answer, and repeats.
    private async Task<StudyStatus> CommandAsync(IMessage command, CancellationToken cancellation)
    {
        var summary = await link.AskStudyAsync<StudySummary>(command, cancellation);

        // Not cancellable: a caller who hangs up now must not leave a running study that no dispatcher knows of.
        await link.AskDispatcherAsync<StudySummary>(new Announce { Summary = summary }, CancellationToken.None);
        return await StatusAsync(summary.StudyId, cancellation) ?? Views.Of(new StudyPage.Types.Entry { Summary = summary });
    }

    private async Task<StudyPage.Types.Entry?> FindAsync(string id, CancellationToken cancellation) => id.Length <= IdLength
        ? (await link.AskDispatcherAsync<StudyPage>(new ListStudies { Only = id }, cancellation)).Entries.SingleOrDefault()
        : null;
}
