using System.Security.Cryptography;
using System.Text;
using Google.Protobuf;
using OtGof.Coordinator.Studies;
using OtGof.Inference;
using OtGof.Protocol;
using OtGof.Studies;

namespace OtGof.Coordinator.Service;

/// <summary>
/// Turns calls into messages and back. <paramref name="members"/> lists the cluster, without what the dispatcher knows of nodes.
/// </summary>
internal sealed class StudyService(EngineLink link, Catalog catalog, Func<IEnumerable<MemberView>> members) : IStudyService
{
    private const int IdLength = 12;

    private readonly StudyCopies copies = new(link, catalog);

    public bool AcceptsStudies { get; init; } = true;

    public async Task<StudyStatus> SubmitAsync(Submission submission, CancellationToken cancellation)
    {
        if (!AcceptsStudies)
        {
            throw new InputException("A local run takes no further studies. 'otgof coordinator' does.");
        }

        var spec = StudySpecs.Of(
            StudyPlan.Parse(submission.Toml, submission.FileName, catalog, submission.Replicates), submission.FileName);
        var define = new DefineStudy { StudyId = IdOf(spec, submission.Key), Spec = spec };
        return await CommandAsync(define, cancellation);
    }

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

    public async Task<StudyData?> ReadAsync(string id, CancellationToken cancellation) =>
        await FindAsync(id, cancellation) is { } entry ? await copies.ReadAsync(entry.Summary, cancellation) : null;

    public async Task<StudyStatus?> ControlAsync(string id, StudyAction action, CancellationToken cancellation)
    {
        var phase = action switch { StudyAction.Pause => Phase.Paused, StudyAction.Resume => Phase.Running, _ => Phase.Cancelled };
        return await FindAsync(id, cancellation) is null
            ? null
            : await CommandAsync(new ChangePhase { StudyId = id, Change = new PhaseChange { Phase = phase } }, cancellation);
    }

    public async Task<ClusterView> ClusterAsync(CancellationToken cancellation) =>
        Views.Of(await link.AskDispatcherAsync<Overview>(new GetOverview(), cancellation), members());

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
